import {
  NO_PATHS,
  type Action,
  type Options,
  type Selection,
  type PlainVerbName,
} from '../../../../shared/model/action'
import { displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import { ProblemError } from '../../../../shared/util/problem'
import type { Row, Section } from '../../../../shared/model/listing'
import { api } from '../../../data/bridge'
import { saveAction, useEdits } from '../../conflicts/edits'
import { prefersClassic } from '../../../data/settings'
import { withoutUntracked } from '../../../actions/state/as-listed'
import { listHidesUntracked } from '../store'
import { namesOf, type Target } from './targets'

export type QuickVerb = 'Stage' | 'Unstage' | 'Discard'

const QUICK_VERBS: Record<QuickVerb, { verb: PlainVerbName; options: Options }> = {
  Stage: { verb: 'add', options: {} },
  Unstage: { verb: 'restore', options: { staged: true } },
  Discard: { verb: 'discard', options: {} },
}

export function quickAction(verb: QuickVerb, selection: Selection): Action {
  const action = { ...QUICK_VERBS[verb], selection, classic: prefersClassic() }
  return listHidesUntracked() ? withoutUntracked(action) : action
}

/** The verbs that a row offers. Enter does the last one. */
export function quickVerbsFor(section: Section, row: Row): QuickVerb[] {
  if (section === 'files') return []
  if (section === 'staged') return ['Unstage']
  return section === 'conflicted' || (row.kind === 'file' && row.detail) ? ['Stage'] : ['Discard', 'Stage']
}

/** Unlike a plain add, this warns about conflict markers, and saves what the editor shows. */
function resolveAction(names: Bytes[]): Action {
  const { edits } = useEdits.getState()
  const edited = names.find((name) => edits.has(name))
  if (edited === undefined) return { verb: 'resolve', options: {}, selection: { kind: 'names', names } }
  if (names.length === 1) return saveAction(edited, edits.get(edited)!)
  throw new ProblemError(`${displayPath(edited)} has edits that are not saved.`, 'Stage that file by itself first.')
}

const madeFromTicks = new WeakSet<Action>()

/** Once such an action has run, the ticks have served their purpose. */
export const isOnTicked = (action: Action): boolean => madeFromTicks.has(action)

export async function actionOn(verb: QuickVerb, target: Target): Promise<Action> {
  const names = await namesOf(target)
  const action = target.section === 'conflicted' ? resolveAction(names) : await actionOnNames(verb, names)
  if ('ticked' in target) madeFromTicks.add(action)
  return action
}

/** Many names are replaced by a pattern where one provably does the same: it is far quicker to run, and to read. */
export async function actionOnNames(verb: QuickVerb, names: Bytes[]): Promise<Action> {
  const named = quickAction(verb, { kind: 'names', names })
  const elements = names.length > 2 ? await api.shorten(named) : null
  return elements ? quickAction(verb, { kind: 'pattern', elements }) : named
}

export const ignoreAction = (rule: Bytes): Action => ({
  verb: 'ignore',
  options: {},
  selection: NO_PATHS,
  operand: toText(rule),
})
