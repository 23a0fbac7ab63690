import { NO_PATHS, type Action, type Options } from '../../../../shared/model/action'
import type { Comparison, LineRange } from '../../../../shared/diff/diff'
import type { Section } from '../../../../shared/model/listing'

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

/** In the preview of a restore from a commit, single lines can be taken instead of the whole file. */
export function lineVerbsInPlan({ verb, options, operand }: Action, { from, to }: Comparison): LineVerb[] {
  const source = typeof options.source === 'string' ? options.source : operand
  if (!['restore', 'checkout', 'reset'].includes(verb) || source === undefined || to?.kind === 'disk') return []
  return [{ label: 'Restore', options: { cached: from?.kind !== 'disk' }, operand: source }]
}

export function lineAction(
  { options, operand }: LineVerb,
  comparison: Comparison,
  digest: string,
  ranges: LineRange[],
): Action {
  return { verb: 'lines', options, operand, selection: NO_PATHS, lines: { comparison, digest, ranges } }
}

export function rangesOf(ids: ReadonlySet<number>): LineRange[] {
  const ranges: LineRange[] = []
  for (const id of [...ids].sort((a, b) => a - b)) {
    if (ranges.at(-1)?.to === id) ranges.at(-1)!.to++
    else ranges.push({ from: id, to: id + 1 })
  }
  return ranges
}
