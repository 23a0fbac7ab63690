import { existsSync } from 'node:fs'
import { mkdir, readFile, readlink, stat, utimes, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { isOwnExecLine } from '../../../shared/command/own-exec'
import { asBytes, toText } from '../../../shared/util/bytes'
import { quoteAlternate } from '../../../shared/util/c-quote'
import { mapLimited } from '../../../shared/util/concurrency'
import { copyFolder } from '../../fs/copy-folder'
import { nullIfMissing } from '../../fs/inspect'
import type { Git } from '../git'
import { STATE_FOLDERS, commonDirOf, gitDirOf } from '../git-folder'
import { worktreeIdsIn } from '../refs/other-heads'
import { locateRefs, readConfiguredStorage } from '../refs/storage/location'
import { copyOwnRefFiles, copyRefFiles, copyReftable } from './copy-refs'

/** Only a command that works on files needs these. */
const FOR_FILES = /^(index$|sharedindex\.|rr-cache\/)/
/** `info/refs` lists every ref for a web server, and `packed-refs` is copied with the refs. */
const LEFT_OUT = /\.lock$|^(fsmonitor|packed-refs$|info\/refs$)/
const ROOT_REF = /^[A-Z_]+$/

export interface CopyOptions {
  /** False if only refs and settings can change. */
  withIndex: boolean
  /** What will run in the copy. It gets only the reflogs that these can read. */
  commands: readonly GitCommand[]
}

/** A rebase may still have `exec` lines of the user's to run, and a preview must not run them. */
async function dropShellCommands(gitDir: string): Promise<void> {
  const path = join(gitDir, 'rebase-merge', 'git-rebase-todo')
  const todo = await readFile(path, 'latin1').catch(nullIfMissing)
  const ownOnly = (line: string) => (isOwnExecLine(toText(asBytes(line.replace(/\n$/, '')))) ? line : '')
  if (todo) await writeFile(path, todo.replace(/^[ \t]*(exec|x)[ \t][^\n]*\n?/gm, ownOnly), 'latin1')
}

/** With core.preferSymlinkRefs, HEAD is a symlink. A copy of the file that it leads to would be a detached HEAD. */
async function copySymlinkedHead(from: string, to: string): Promise<void> {
  const target = await readlink(join(from, 'HEAD'), 'latin1').catch(() => null)
  if (target?.startsWith('refs/')) await writeFile(join(to, 'HEAD'), `ref: ${target}\n`, 'latin1')
}

/** The copy has its refs inside. If its config still named their folder, a rehearsal would move the real ones. */
async function setRefFormat(git: Git, commonDir: string, format: string): Promise<void> {
  if (!(await readConfiguredStorage(commonDir)).includes(':')) return
  await git.output(['config', '--file', join(commonDir, 'config'), '--replace-all', 'extensions.refStorage', format])
}

/**
 * Copies the refs, index and operation state into `commonDir`, and shares the objects through an alternate. Returns this
 * worktree's Git folder in the copy, and the variables that every Git in the copy needs.
 */
export async function copyGitFolder(git: Git, commonDir: string, { withIndex, commands }: CopyOptions) {
  const [realCommon, realOwn] = await Promise.all([commonDirOf(git), gitDirOf(git)])
  const [refs, ids] = await Promise.all([locateRefs(git, realCommon), worktreeIdsIn(realCommon)])
  const copyOf = (real: string) => (real === realCommon ? commonDir : join(commonDir, 'worktrees', basename(real)))
  const gitDir = copyOf(realOwn)
  const others = ids.map((id) => join(realCommon, 'worktrees', id)).filter((real) => copyOf(real) !== gitDir)

  await mapLimited([...new Set([realCommon, realOwn, ...others])], async (real) => {
    const [copy, refFolder] = [copyOf(real), refs.folderOf(real)]
    const isNeeded = (path: string) =>
      FOR_FILES.test(path)
        ? withIndex && (real === realOwn || path.startsWith('rr-cache/'))
        : !LEFT_OUT.test(path) && (!path.includes('/') || STATE_FOLDERS.includes(path.split('/')[0]!))
    await copyFolder(real, copy, (path) => !isNeeded(path))
    // The original may be an absolute path, which would lead back to the real refs.
    if (existsSync(join(copy, 'commondir')))
      await writeFile(join(copy, 'commondir'), real === realCommon ? '.\n' : '../..\n')
    if (refs.format !== 'files') return copyReftable(refFolder, copy)
    if (refs.isOutside) await copyFolder(refFolder, copy, (path) => !ROOT_REF.test(path))
    await copySymlinkedHead(refFolder, copy)
    await (real === realCommon ? copyRefFiles(git, refFolder, copy, commands) : copyOwnRefFiles(refFolder, copy))
  })
  await setRefFormat(git, commonDir, refs.format)
  await mkdir(join(commonDir, 'objects', 'info'), { recursive: true })
  await writeFile(join(commonDir, 'objects', 'info', 'alternates'), `${quoteAlternate(join(realCommon, 'objects'))}\n`)
  await dropShellCommands(gitDir)

  // Git rereads the files of entries that are as new as the index (racy entries). Keep the index's timestamp, so that
  // it still does in the copy.
  const index = withIndex ? await stat(join(realOwn, 'index')).catch(nullIfMissing) : null
  if (index) await utimes(join(gitDir, 'index'), index.atime, index.mtime)
  const env: Record<string, string> = process.env.GIT_REFERENCE_BACKEND ? { GIT_REFERENCE_BACKEND: refs.format } : {}
  return { gitDir, env }
}
