// An autostash forgets what was staged, and leaves out untracked files. So a rewrite keeps those in commits of their own,
// picks them last, and takes them apart afterwards. A word in the message says how, so whoever ends the rebase can do it.
import type { GitCommand } from '../../shared/command/command'
import { textOf } from '../fs/buffers'
import type { RepositoryState } from '../state/state'

/** In the order in which they are taken apart, which is from the top. */
const RESET_OPTIONS = { unstaged: ['--mixed'], intended: ['--mixed', '--intent-to-add'], staged: ['--soft'] }

export type KeptChanges = keyof typeof RESET_OPTIONS

const KINDS = Object.keys(RESET_OPTIONS) as KeptChanges[]

export const markOf = (kind: KeptChanges): string => `pathlight-keeps-${kind}`

const kindIn = (text: string) => KINDS.find((kind) => text.includes(markOf(kind)))

/**
 * Each reset goes to the newest commit without the mark. `HEAD~` would take a real commit apart if the temporary one had
 * been skipped, or dropped as empty.
 */
export const takeApart = (kinds: readonly KeptChanges[]): GitCommand[] =>
  KINDS.filter((kind) => kinds.includes(kind)).map((kind) => ({
    argv: ['git', 'reset', '--quiet', ...RESET_OPTIONS[kind], `HEAD^{/!-${markOf(kind)}}`],
  }))

/** The kinds of temporary commit that will be on top once the rebase in progress is aborted, or has got to its end. */
export async function keptByRebase(state: RepositoryState, isAborted: boolean): Promise<KeptChanges[]> {
  const read = async (name: string) => {
    const content = await state.reader.gitFile(`rebase-merge/${name}`)
    return content ? textOf(content) : ''
  }
  const [start, done, todo] = await Promise.all([read('orig-head'), read('done'), read('git-rebase-todo')])
  if (!isAborted && /^(b|break|e|edit)\b/m.test(todo)) return []
  const steps = `${done}\n${todo}`
  const kinds = isAborted ? [] : (steps.match(/^(x|exec) .*/gm) ?? []).flatMap((line) => kindIn(line) ?? [])
  for (let oid: string | undefined = start.trim(); oid && /^[0-9a-f]+$/.test(oid);) {
    const { message, parents } = await state.commit(oid)
    const kind = kindIn(message)
    if (!kind) break
    if (isAborted || new RegExp(`^(p|pick) ${oid}`, 'm').test(steps)) kinds.push(kind)
    oid = parents[0]
  }
  return kinds
}
