// Sets refs directly, as undo does. `reason` is the message for the reflog.
import { toBytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import type { Git } from '../git'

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

/** Points a ref at another, as HEAD at `refs/heads/main`. No file changes. */
export async function setSymbolicRef(git: Git, name: string, target: string, reason?: string): Promise<void> {
  await git.output(['symbolic-ref', ...(reason === undefined ? [] : ['-m', reason]), name, target])
}

/** Points HEAD straight at a commit. No file changes. */
export async function detachHead(git: Git, oid: string, reason: string): Promise<void> {
  await git.output(['update-ref', '-m', reason, '--no-deref', 'HEAD', oid])
}
