// The start of each step, to go back to. A point of the timeline would lack the remote, ignored files and reflogs, and needs
// Git to be installed. A practice repository is small, so its whole folder is copied.
import { existsSync } from 'node:fs'
import { cp, mkdir, readdir, rm } from 'node:fs/promises'
import { basename, dirname, join, relative } from 'node:path'
import * as z from 'zod'
import { shortRef } from '../../../shared/model/ref-names'
import { rename } from '../../fs/rename'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import { readGitFolderState } from '../../git/git-folder'
import { activeBackend } from '../../git/backend'
import { refreshIndex } from '../../git/index-file/update-index'
import { readHead } from '../../git/refs/ref-values'
import { resolveRevision } from '../../git/refs/rev-parse'
import { STEPS, beside } from './attempt'
import { gitOfLearner } from './build'

const startSchema = z.object({
  branch: z.string().nullable(),
  commit: z.string().nullable(),
  operation: z.string().nullable(),
})
/** Where HEAD was when the step began. */
export type StepStart = z.infer<typeof startSchema>

const FORMAT = { version: 1, schema: startSchema }
/** The journal's lock, and files that a Git or the timeline is still writing. */
const IN_USE = /[\\/]\.git[\\/](pathlight[\\/]lock|.*\.(lock|tmp))$/

const folderOf = (root: string, at: number) => join(beside(root, STEPS), String(at))
const copyOf = (root: string, at: number) => join(folderOf(root, at), 'copy')

async function copyAttempt(from: string, to: string): Promise<void> {
  const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true }
  const filter = (path: string) => !IN_USE.test(relative(from, path))
  for (const name of await readdir(from))
    if (name !== STEPS) await cp(join(from, name), join(to, name), { ...options, filter })
}

/** Null if the step has not begun. */
export const readStepStart = (root: string, at: number): Promise<StepStart | null> =>
  readVersioned(join(folderOf(root, at), 'start.json'), FORMAT)

export async function markStepStart(root: string, at: number): Promise<StepStart> {
  const git = gitOfLearner(root)
  const [head, commit, { operation }] = await Promise.all([
    readHead(git),
    resolveRevision(git, 'HEAD', 'commit'),
    readGitFolderState(git),
  ])
  const start = { branch: head.startsWith('refs/') ? shortRef(head) : null, commit, operation }
  await mkdir(folderOf(root, at), { recursive: true })
  await writeVersioned(join(folderOf(root, at), 'start.json'), FORMAT, start)
  return start
}

/** If a file vanishes meanwhile there is no checkpoint, and the step's start is built anew when it is needed. */
export async function saveCheckpoint(root: string, at: number): Promise<void> {
  const partial = join(folderOf(root, at), 'partial')
  try {
    await copyAttempt(dirname(root), partial)
    await rename(partial, copyOf(root, at))
  } catch {
    await rm(partial, { recursive: true, force: true })
  }
}

/** Copies the step's checkpoint into the folder of another attempt. False if there is none. */
export async function copyCheckpoint(root: string, at: number, attempt: string): Promise<boolean> {
  if (!existsSync(copyOf(root, at))) return false
  await copyAttempt(copyOf(root, at), attempt)
  // The copied index has the timestamps of other files, and commands such as `merge --abort` would refuse.
  if (activeBackend() === 'git') await refreshIndex(gitOfLearner(join(attempt, basename(root))))
  return true
}
