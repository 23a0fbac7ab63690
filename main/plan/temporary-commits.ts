// An autostash forgets what was staged, and leaves out untracked files. So a rewrite keeps those in commits of their own,
// picks them last, and takes them apart afterwards. A word in the message says how, so whoever ends the rebase can do it.
import type { GitCommand } from '../../shared/command/command'
import { textOf } from '../fs/buffers'
import type { RepositoryState } from '../state/state'

/** In the order in which they are taken apart, which is from the top. */
const RESET_OPTIONS = { unstaged: ['--mixed'], intended: ['--mixed', '--intent-to-add'], staged: ['--soft'] }

export type KeptChanges = keyof typeof RESET_OPTIONS

const KINDS = Object.keys(RESET_OPTIONS) as KeptChanges[]

const markOf = (kind: KeptChanges) => `pathlight-keeps-${kind}`

export const temporaryMessage = (kind: KeptChanges): string => `Temporary commit, ${markOf(kind)}`

/** Undefined for the message of any other commit. */
export const kindIn = (text: string): KeptChanges | undefined => KINDS.find((kind) => text.includes(markOf(kind)))

/**
 * Each reset goes to the newest commit without the mark. `HEAD~` would take a real commit apart if the temporary one had
 * been skipped, or dropped as empty.
 */
export const takeApart = (kinds: readonly KeptChanges[]): GitCommand[] =>
  KINDS.filter((kind) => kinds.includes(kind)).map((kind) => ({
    argv: ['git', 'reset', '--quiet', ...RESET_OPTIONS[kind], `HEAD^{/!-${markOf(kind)}}`],
  }))

async function rebaseFile({ reader }: RepositoryState, name: string): Promise<string> {
  const content = await reader.gitFile(`rebase-merge/${name}`)
  return content ? textOf(content).trim() : ''
}

/** From the top down. */
async function temporaryCommitsAt(state: RepositoryState, tip = ''): Promise<{ oid: string; kind: KeptChanges }[]> {
  // A rebase whose state is damaged still has to be aborted.
  const commit = /^[0-9a-f]+$/.test(tip) ? await state.commit(tip).catch(() => null) : null
  const kind = commit && kindIn(commit.message)
  return kind ? [{ oid: tip, kind }, ...(await temporaryCommitsAt(state, commit.parents[0]))] : []
}

/** The kinds of temporary commit that will be on top once the rebase in progress is aborted, or has got to its end. */
export async function keptByRebase(state: RepositoryState, isAborted: boolean): Promise<KeptChanges[]> {
  const read = (name: string) => rebaseFile(state, name)
  const [start, done, todo] = await Promise.all([read('orig-head'), read('done'), read('git-rebase-todo')])
  if (!isAborted && /^(b|break|e|edit)\b/m.test(todo)) return []
  const steps = `${done}\n${todo}`
  const kinds = isAborted ? [] : (steps.match(/^(x|exec) .*/gm) ?? []).flatMap((line) => kindIn(line) ?? [])
  for (const { oid, kind } of await temporaryCommitsAt(state, start))
    if (isAborted || new RegExp(`^(p|pick) ${oid}`, 'm').test(steps)) kinds.push(kind)
  return kinds
}

/** Whether the rebase has stopped at local changes, which are in no other commit. */
export async function isStoppedAtLocalChanges(state: RepositoryState): Promise<boolean> {
  const [start, stopped] = await Promise.all([rebaseFile(state, 'orig-head'), rebaseFile(state, 'stopped-sha')])
  return stopped !== '' && (await temporaryCommitsAt(state, start)).some(({ oid }) => oid.startsWith(stopped))
}
