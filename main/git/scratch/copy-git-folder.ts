import { mkdir, readFile, readdir, stat, utimes, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { quoteAlternate } from '../../../shared/util/c-quote'
import { copyFolder } from '../../fs/copy-folder'
import { nullIfMissing } from '../../fs/inspect'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'

/** A rehearsal needs none of these. They are large, belong to Pathlight, or can run programs. */
const LEFT_OUT = /^(objects|modules|lfs|annex|svn|hooks|pathlight|worktrees|filter-repo|lost-found|fsmonitor.*)$/
const OTHERS_INDEX = /^(index|sharedindex\..*)$/

export async function worktreeIdsIn(commonDir: string): Promise<string[]> {
  return (await readdir(join(commonDir, 'worktrees')).catch(nullIfMissing)) ?? []
}

/** A rebase that was started outside Pathlight may still have `exec` lines to run, and a preview must not run them. */
async function dropShellCommands(gitDir: string): Promise<void> {
  const path = join(gitDir, 'rebase-merge', 'git-rebase-todo')
  const todo = await readFile(path, 'latin1').catch(nullIfMissing)
  if (todo) await writeFile(path, todo.replace(/^[ \t]*(exec|x)[ \t].*\n?/gm, ''), 'latin1')
}

/**
 * Copies the refs, logs, index and operation state into `commonDir`, and shares the objects through an alternate.
 * Returns this worktree's Git folder in the copy.
 */
export async function copyGitFolder(git: Git, commonDir: string, withIndex: boolean): Promise<string> {
  const [realCommon, realOwn] = await Promise.all([commonDirOf(git), gitDirOf(git)])
  const gitDir = join(commonDir, relative(realCommon, realOwn))
  const folders = ['', ...(await worktreeIdsIn(realCommon)).map((id) => join('worktrees', id))]
  for (const folder of folders) {
    const needsIndex = withIndex && join(commonDir, folder) === gitDir
    const isLeftOut = (name: string) =>
      LEFT_OUT.test(name) || name.endsWith('.lock') || (!needsIndex && OTHERS_INDEX.test(name))
    await copyFolder(join(realCommon, folder), join(commonDir, folder), isLeftOut)
  }
  await mkdir(join(commonDir, 'objects', 'info'), { recursive: true })
  await writeFile(join(commonDir, 'objects', 'info', 'alternates'), `${quoteAlternate(join(realCommon, 'objects'))}\n`)
  await dropShellCommands(gitDir)

  // Git rereads the files of entries that are as new as the index (racy entries). Keep the index's timestamp, so that
  // it still does in the copy.
  const index = withIndex ? await stat(join(realOwn, 'index')).catch(nullIfMissing) : null
  if (index) await utimes(join(gitDir, 'index'), index.atime, index.mtime)
  return gitDir
}
