import type { Git } from '../git'

export interface StashEntry {
  oid: string
  message: string
}

/** The stash list, oldest first. */
export async function readStashEntries(git: Git): Promise<StashEntry[]> {
  const log = await git.line(['log', '--walk-reflogs', '--no-show-signature', '--format=%H %gs', 'refs/stash', '--'])
  const lines = log ? log.split('\n').reverse() : []
  return lines.map((line) => ({ oid: line.slice(0, line.indexOf(' ')), message: line.slice(line.indexOf(' ') + 1) }))
}

/** Removes `stash@{0}` from the list. */
export async function dropNewestStash(git: Git): Promise<void> {
  await git.output(['stash', 'drop', '--quiet'])
}

/** Puts an existing stash commit on top of the list. */
export async function storeStash(git: Git, { oid, message }: StashEntry): Promise<void> {
  await git.output(['stash', 'store', '--quiet', '-m', message, oid])
}
