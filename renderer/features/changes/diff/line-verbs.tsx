import { NO_PATHS, type Action, type Options } from '../../../../shared/model/action'
import type { Comparison } from '../../../../shared/diff/diff'
import type { Section } from '../../../../shared/model/listing'
import type { PickedLines, LineActions } from '../../../diff/TextDiff'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { attempt } from '../../../data/notices'
import { perform } from '../../../actions/state/perform'
import { PICK_FOR_STASH } from '../picking/stash'
import { usePicking } from '../picking/store'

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

/** Its lines are collected, and stashed together later. */
const STASH: LineVerb = { label: 'Stash', options: {} }

/** In the preview of a restore from a commit, single lines can be taken instead of the whole file. */
export function lineVerbsInPlan(source: string | null, { from, to }: Comparison): LineVerb[] {
  if (source === null) return []
  const { picker } = usePicking.getState()
  const asked = picker?.kind === 'lines' ? picker : null
  if (to?.kind === 'disk') return asked?.purpose === 'stash' ? [STASH] : []
  const cached = from?.kind !== 'disk'
  const inBoth = !cached && asked?.purpose === 'restore-both' && asked.source === source
  return [{ label: 'Restore', options: { cached, ...(inBoth && { 'also-index': true }) }, operand: source }]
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
  if (verbs.includes(STASH)) return PICK_FOR_STASH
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
