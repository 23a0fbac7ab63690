import { existsSync } from 'node:fs'
import { mkdir, readFile, stat, utimes, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { quoteAlternate } from '../../../shared/util/c-quote'
import { ProblemError } from '../../../shared/util/problem'
import { copyFolder } from '../../fs/copy-folder'
import { nullIfMissing } from '../../fs/inspect'
import { readSmallFile } from '../../fs/small-files'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { worktreeIdsIn } from '../refs/other-heads'
import { readRefFormat } from '../refs/storage/open'

/** A rehearsal needs none of these. They are large, belong to Pathlight, or can run programs. */
const LEFT_OUT = /^(objects|modules|lfs|annex|svn|hooks|pathlight|worktrees|filter-repo|lost-found|fsmonitor.*)$/
const OTHERS_INDEX = /^(index|sharedindex\..*)$/

const MAX_COPIES = 5

/** Git merges a reftable's files as it goes, so one that the copied list names may have gone before it was copied. */
async function hasAllTables(gitDir: string): Promise<boolean> {
  const list = (await readSmallFile(join(gitDir, 'reftable', 'tables.list'))) ?? ''
  return list.split('\n').every((name) => name === '' || existsSync(join(gitDir, 'reftable', name)))
}

/** A copy of the config would name the same folder, and the rehearsal would move the real refs. */
async function requireRefsInside(commonDir: string): Promise<void> {
  if (!(await readRefFormat(commonDir)).includes(':')) return
  throw new ProblemError(
    'This repository keeps its refs outside its Git folder, so Pathlight cannot preview this command.',
    'Run it in a terminal.',
  )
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
  await requireRefsInside(realCommon)
  const gitDir = join(commonDir, relative(realCommon, realOwn))
  const folders = ['', ...(await worktreeIdsIn(realCommon)).map((id) => join('worktrees', id))]
  for (const folder of folders) {
    const needsIndex = withIndex && join(commonDir, folder) === gitDir
    const isLeftOut = (name: string) =>
      LEFT_OUT.test(name) || name.endsWith('.lock') || (!needsIndex && OTHERS_INDEX.test(name))
    for (let copies = 0; copies < MAX_COPIES; copies++) {
      await copyFolder(join(realCommon, folder), join(commonDir, folder), isLeftOut)
      if (await hasAllTables(join(commonDir, folder))) break
    }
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
