import { NO_PATHS, type Action, type Options } from '../../../../shared/model/action'
import type { Comparison } from '../../../../shared/diff/diff'
import type { Section } from '../../../../shared/model/listing'
import type { PickedLines, LineActions } from '../../../diff/props'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { attempt } from '../../../data/notices'
import { perform } from '../../../actions/state/perform'

/** Something that can be done with part of a diff. */
export interface LineVerb {
  label: string
  options: Options
  /** The revision that the lines come from. */
  operand?: string
}

export const LINE_VERBS: Partial<Record<Section, LineVerb[]>> = {
  unstaged: [
    { label: 'Discard', options: { reverse: true } },
    { label: 'Stage', options: { cached: true } },
  ],
  staged: [{ label: 'Unstage', options: { cached: true, reverse: true } }],
}

const lineAction = ({ options, operand }: LineVerb, lines: PickedLines): Action => ({
  verb: 'lines',
  options,
  operand,
  selection: NO_PATHS,
  lines,
})

/** Enter does the last verb. Delete does the first, if there are two. */
export function lineActionsOf(verbs: LineVerb[]): LineActions | undefined {
  if (verbs.length === 0) return undefined
  return {
    buttons: (lines, noun) =>
      verbs.map((verb) => (
        <ActionButton key={verb.label} small action={lineAction(verb, lines)}>
          {verb.label} {noun}
        </ActionButton>
      )),
    handleKey(key, lines) {
      const verb = key === 'Enter' ? verbs.at(-1) : key === 'Delete' && verbs.length > 1 ? verbs[0] : undefined
      if (verb) attempt(perform(lineAction(verb, lines)))
      return verb !== undefined
    },
  }
}

/** In the preview of a restore from a commit, single lines can be taken instead of the whole file. */
export function restoreLineActions(source: string | null, { from, to }: Comparison, alsoInIndex = false) {
  if (source === null || to?.kind === 'disk') return undefined
  const cached = from?.kind !== 'disk'
  const options = { cached, ...(alsoInIndex && !cached && { 'also-index': true }) }
  return lineActionsOf([{ label: 'Restore', options, operand: source }])
}
