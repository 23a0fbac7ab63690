import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { quoteAlternate } from '../../shared/util/c-quote'
import { withTemporaryFolder } from '../fs/temporary-folder'
import { Git } from './git'
import { commonDirOf } from './git-folder'

/** Turns off the settings that would make Git write files beside a scratch index, run hooks, or hide entries. */
export const PLAIN_INDEX = [
  'core.splitIndex=false',
  'core.fsmonitor=',
  'core.untrackedCache=false',
  'core.sparseCheckout=false',
  'core.ignoreStat=false',
  'core.safecrlf=false',
  'core.hooksPath=/dev/null',
  'hook.post-index-change.enabled=false',
  'index.sparse=false',
].flatMap((setting) => ['-c', setting])

/** Gives `work` a Git with an empty index and an object store of its own, which can still read the repository's. */
export function withScratch<T>(git: Git, work: (scratch: Git, folder: string) => Promise<T>): Promise<T> {
  return withTemporaryFolder(async (folder) => {
    const objects = git.env.GIT_OBJECT_DIRECTORY ?? join(await commonDirOf(git), 'objects')
    await mkdir(join(folder, 'objects'))
    const scratch = new Git(git.folder, {
      ...git.whereabouts,
      GIT_INDEX_FILE: join(folder, 'index'),
      GIT_OBJECT_DIRECTORY: join(folder, 'objects'),
      GIT_ALTERNATE_OBJECT_DIRECTORIES: quoteAlternate(objects),
    })
    return work(scratch, folder)
  })
}
