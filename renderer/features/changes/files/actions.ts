import {
  NO_PATHS,
  type Action,
  type Options,
  type Selection,
  type PlainVerbName,
} from '../../../../shared/model/action'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import type { FileRow, Row, Section } from '../../../../shared/model/listing'
import { api } from '../../../data/bridge'
import { saveAction, useEdits } from '../../conflicts/edits'
import { prefersClassic } from '../../../data/settings'
import { withoutUntracked } from '../../../actions/state/as-listed'
import { fileList } from '../queries'
import { listHidesUntracked } from '../store'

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

const namesOfFile = ({ path, renamedFrom }: FileRow): Bytes[] => (renamedFrom ? [renamedFrom, path] : [path])

/** A folder stands for the files that are shown in it, not for those that the picker hides. */
export async function namesOf(section: Section, row: Row): Promise<Bytes[]> {
  return row.kind === 'file'
    ? namesOfFile(row)
    : api.names(fileList.get().data!.listed!.query, section, { folder: row.path })
}

export async function actionOnRow(verb: QuickVerb, section: Section, row: Row): Promise<Action> {
  const names = await namesOf(section, row)
  if (section !== 'conflicted') return actionOnNames(verb, names)
  // Unlike a plain add, this warns about conflict markers, and saves what the editor shows.
  const edit = useEdits.getState().edits.get(row.path)
  return edit ? saveAction(row.path, edit) : { verb: 'resolve', options: {}, selection: { kind: 'names', names } }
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
