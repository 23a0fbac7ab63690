// Sets refs directly, as undo does. `reason` is the message for the reflog.
import { toBytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import type { Git } from '../git'
import { inWorktree } from './ask-head'

async function updateInOneTransaction(git: Git, lines: string[], reason: string): Promise<void> {
  if (lines.length === 0) return
  await git.output(['update-ref', '-m', reason, '--no-deref', '--stdin'], { input: bufferOf(toBytes(lines.join(''))) })
}

/** Deletes all of these refs, given by their full names, or none. */
export const deleteRefs = (git: Git, names: readonly string[], reason: string): Promise<void> =>
  updateInOneTransaction(
    git,
    names.map((name) => `delete ${name}\n`),
    reason,
  )

/** Points all of these refs at their objects, or none. A symbolic ref is replaced, not followed. */
export const setRefs = (git: Git, refs: readonly { name: string; oid: string }[], reason: string): Promise<void> =>
  updateInOneTransaction(
    git,
    refs.map(({ name, oid }) => `update ${name} ${oid}\n`),
    reason,
  )

/** Points a ref at another, as `refs/remotes/origin/HEAD` at `refs/remotes/origin/main`. */
export async function setSymbolicRef(git: Git, name: string, target: string): Promise<void> {
  await git.output(['symbolic-ref', name, target])
}

/** Points HEAD at a ref, or straight at a commit. No file changes. `gitDir` names another worktree. */
export async function setHead(git: Git, value: string, reason: string, gitDir?: string): Promise<void> {
  const command = value.startsWith('refs/')
    ? ['symbolic-ref', '-m', reason]
    : ['update-ref', '-m', reason, '--no-deref']
  await git.output([...command, 'HEAD', value], inWorktree(gitDir))
}
