import { realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { orNull } from '../../main/fs/sync'
import type { Location } from '../../main/git/discover'
import { Repository } from '../../main/session/repository'
import { ProblemError } from '../../shared/util/problem'
import { givenFolders, type FolderOptions } from '../runtime/given-folders'

/** The repository that a subcommand's options and Git's variables name. */
export const openRepository = (values: FolderOptions & { C: string }, words: string[] = []): Promise<Repository> =>
  Repository.openHere(values.C, words, givenFolders(values))

const realPathOf = (path: string) => orNull(() => realpathSync(path)) ?? path

/** Pathlight does not follow these variables, so a command would do something else than it does with Git. */
export function refuseOtherRedirections({ root, gitDir, commonDir }: Location): void {
  const usual = {
    GIT_INDEX_FILE: join(gitDir, 'index'),
    GIT_COMMON_DIR: commonDir,
    GIT_OBJECT_DIRECTORY: join(commonDir, 'objects'),
  }
  for (const [name, path] of Object.entries(usual)) {
    const value = process.env[name]
    if (value !== undefined && realPathOf(resolve(root, value)) !== realPathOf(path))
      throw new ProblemError(
        `${name} is set to ${value}, which Pathlight cannot follow.`,
        'Unset it, or run Git itself.',
      )
  }
}
