import { constants } from 'node:fs'
import { copyFile, mkdir, readFile, readdir, stat, utimes, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { quoteAlternate } from '../../../shared/util/c-quote'
import { mapLimited } from '../../../shared/util/concurrency'
import { commonDirOf, gitDirOf } from '../git-folder'
import { absolutePath, nullIfMissing } from '../../fs/inspect'
import { bytesOf } from '../../fs/buffers'
import type { Git } from '../git'

/** Large, ours, or able to run programs; a rehearsal needs none of them. */
const LEFT_OUT = /^(objects|modules|lfs|annex|svn|hooks|pathlight|worktrees|filter-repo|lost-found|fsmonitor.*)$/
const OTHERS_INDEX = /^(index|sharedindex\..*)$/

/** Follows symbolic links, so that nothing in the copy leads back to the original. */
async function copyFolder(from: string, to: string, isLeftOut: (name: string) => boolean): Promise<void> {
  const at = (folder: string, path: string) => absolutePath({ folder }, path)
  const folders = ['']
  const files: string[] = []
  for (const folder of folders) {
    await mkdir(at(to, folder), { recursive: true })
    const names = (await readdir(at(from, folder), { encoding: 'buffer' }).catch(nullIfMissing)) ?? []
    const paths = names
      .map((name) => folder + bytesOf(name))
      .filter((path) => !isLeftOut(path) && !path.endsWith('.lock'))
    const found = await mapLimited(paths, (path) => stat(at(from, path)).catch(nullIfMissing))
    paths.forEach((path, index) => {
      if (found[index]?.isDirectory()) folders.push(`${path}/`)
      else if (found[index]?.isFile()) files.push(path)
    })
  }
  await mapLimited(files, (path) =>
    copyFile(at(from, path), at(to, path), constants.COPYFILE_FICLONE).catch(nullIfMissing),
  )
}

export async function worktreeIdsIn(commonDir: string): Promise<string[]> {
  return (await readdir(join(commonDir, 'worktrees')).catch(nullIfMissing)) ?? []
}

/** A rebase begun elsewhere may have shell commands still to come, and a preview must not run them. */
async function dropShellCommands(gitDir: string): Promise<void> {
  const path = join(gitDir, 'rebase-merge', 'git-rebase-todo')
  const todo = await readFile(path, 'latin1').catch(nullIfMissing)
  if (todo) await writeFile(path, todo.replace(/^[ \t]*(exec|x)[ \t].*\n?/gm, ''), 'latin1')
}

/** Copies the refs, logs, index and state into `commonDir`, borrowing the objects. Gives this worktree's folder in it. */
export async function copyGitFolder(git: Git, commonDir: string, withIndex: boolean): Promise<string> {
  const [realCommon, realOwn] = await Promise.all([commonDirOf(git), gitDirOf(git)])
  const gitDir = join(commonDir, relative(realCommon, realOwn))
  const folders = ['', ...(await worktreeIdsIn(realCommon)).map((id) => join('worktrees', id))]
  for (const folder of folders) {
    const needsIndex = withIndex && join(commonDir, folder) === gitDir
    const isLeftOut = (name: string) => LEFT_OUT.test(name) || (!needsIndex && OTHERS_INDEX.test(name))
    await copyFolder(join(realCommon, folder), join(commonDir, folder), isLeftOut)
  }
  await mkdir(join(commonDir, 'objects', 'info'), { recursive: true })
  await writeFile(join(commonDir, 'objects', 'info', 'alternates'), `${quoteAlternate(join(realCommon, 'objects'))}\n`)
  await dropShellCommands(gitDir)

  // Git distrusts entries that are as new as the index, so the copy must be no newer than the original.
  const index = withIndex ? await stat(join(realOwn, 'index')).catch(nullIfMissing) : null
  if (index) await utimes(join(gitDir, 'index'), index.atime, index.mtime)
  return gitDir
}
