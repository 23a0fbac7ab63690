// What the user has arranged in the rebase editor so far, and the action that it makes.
import { idOf, isCommitLine, toTodo, type Line } from '../../../../shared/features/rewrite/lines'
import type { RebaseRange } from '../../../../shared/features/rewrite/range'
import { startingLines } from '../../../../shared/features/rewrite/starting-lines'
import type { ActionOf } from '../../../../shared/model/action'
import { shortRef } from '../../../../shared/model/ref-names'

/** What the editor is opened for. */
export interface Rebase {
  /** It has everything but its list. */
  command: ActionOf<'rebase'>
  /** The branch that is rebased, for display. */
  name: string
  range: RebaseRange
  /** The commit that is selected at first. */
  selected: string | undefined
  /** Those that were typed with `--exec`. */
  commands: string[]
}

export interface Draft extends Pick<RebaseRange, 'autosquash' | 'keepsMerges'> {
  lines: Line[]
  /** The names of the other branches that come along. */
  along: string[]
}

export const movableBranches = ({ branches }: RebaseRange): string[] =>
  branches.filter(({ staysBecause }) => !staysBecause).map(({ name }) => name)

export function startingDraft({ range, commands }: Rebase): Draft {
  const { autosquash, keepsMerges, updatesRefs } = range
  const lines = startingLines(range, commands)
  return { autosquash, keepsMerges, lines, along: updatesRefs ? movableBranches(range) : [] }
}

/** Lays the lines out anew. The steps that do not depend on a commit's place are kept, and so are typed messages. */
export function laidOut(
  rebase: Rebase,
  draft: Draft,
  layout: Partial<Pick<Draft, 'autosquash' | 'keepsMerges'>>,
): Draft {
  const linesWith = ({ autosquash, keepsMerges }: Draft) =>
    startingLines({ ...rebase.range, autosquash, keepsMerges }, rebase.commands)
  const byId = (lines: Line[]) => new Map(lines.filter(isCommitLine).map((line) => [idOf(line), line]))
  const [started, edited] = [byId(linesWith(draft)), byId(draft.lines)]
  const lines = linesWith({ ...draft, ...layout }).map((line) => {
    const [was, is] = [started.get(idOf(line)), edited.get(idOf(line))]
    const isEdited = is && (is.step !== was?.step || is.typed.reword !== was.typed.reword)
    return isEdited && /^(reword|edit|drop)$/.test(is.step) ? is : line
  })
  return { ...draft, ...layout, lines }
}

export function actionOfDraft({ command, range }: Rebase, draft: Draft): ActionOf<'rebase'> {
  const { lines, along } = draft
  const todo = toTodo(lines).filter((entry) => entry.step !== 'update-ref' || along.includes(shortRef(entry.ref)))
  // The list says all that these options would, and may say otherwise by now.
  const options = Object.entries(command.options).filter(
    ([name]) => !/^(autosquash|rebase-merges|update-refs)$/.test(name),
  )
  const names = range.branches.map(({ name }) => name).filter((name) => along.includes(name))
  return { ...command, options: Object.fromEntries(options), todo, along: names }
}
