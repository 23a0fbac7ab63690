import { existsSync } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { toBytes } from '../../../shared/util/bytes'
import type { DiskName } from '../../../shared/features/learn/playground/shell-glob'
import { bytesOf, textOf } from '../../fs/buffers'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, type Root } from '../../fs/inspect'
import { Git } from '../../git/git'
import { listCommits } from '../../git/history/graph'
import {
  readCommitsChanging,
  readCommittedFiles,
  readNewestCommits,
  readUnpushedCommits,
} from '../../git/history/recent'
import { readTrackedButIgnored } from '../../git/index-file/ls-files'
import { bareGit, readRemoteUrls } from '../../git/own-repository'
import { readRefCommits } from '../../git/refs/for-each-ref'
import { REMOTE, TEAMMATE, beside } from './attempt'

/** Lists folders as a shell sees them: ignored names are included, and an unreadable folder is empty. */
function readFolderNames(root: Root, folders: string[]): Promise<DiskName[][]> {
  return mapLimited(folders, async (folder) => {
    const pathOf = (name: string) => absolutePath(root, toBytes(folder) + name)
    const entries = await readdir(pathOf(''), { encoding: 'buffer', withFileTypes: true }).catch(() => [])
    return mapLimited(entries, async (entry): Promise<DiskName> => {
      const target = entry.isSymbolicLink() ? await stat(pathOf(bytesOf(entry.name))).catch(() => null) : null
      return {
        name: textOf(entry.name),
        kind: entry.isDirectory() ? 'folder' : target?.isDirectory() ? 'link' : 'file',
      }
    })
  })
}

/** Each branch and tag with its commit, and all that these and `head` lead to, children first. */
export async function readCommitsAndRefs(git: Git, head = '') {
  const listed = [...(await readRefCommits(git)).matchAll(/^(\w+) (.*)$/gm)]
  const refs = listed.map(([, oid, name]): [string, string] => [name!, oid!])
  const tips = [...(/^\w+$/.test(head) ? [head] : []), ...refs.map(([, oid]) => oid)]
  return { refs, commits: tips.length > 0 ? await listCommits(git, tips) : [] }
}

const readLessonRemote = (git: Git) => readCommitsAndRefs(bareGit(beside(git.folder, REMOTE)))

/** Whether the learner has cloned the remote into a folder beside the lesson's. */
async function hasLessonClone(git: Git): Promise<boolean> {
  const others = (await readdir(dirname(git.folder))).filter((name) => ![basename(git.folder), TEAMMATE].includes(name))
  const clones = others.map((name) => beside(git.folder, name)).filter((path) => existsSync(join(path, '.git')))
  const urls = await Promise.all(clones.map((path) => readRemoteUrls(new Git(path), 'origin')))
  return urls.flat().some((url) => basename(url) === REMOTE)
}

export const LEARN_READS = {
  folderNames: readFolderNames,
  lessonRemote: readLessonRemote,
  hasLessonClone,
  newestCommits: readNewestCommits,
  unpushedCommits: readUnpushedCommits,
  commitsChanging: readCommitsChanging,
  committedFiles: readCommittedFiles,
  trackedButIgnored: readTrackedButIgnored,
}
