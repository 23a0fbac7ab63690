import type { Scope, Section } from '../../../shared/model/listing'
import { joinField } from '../../../shared/pathspec/field'
import { api } from '../../data/bridge'
import { HOME_VIEW, showView } from '../../data/views'
import { currentQuery, selectRow, useChanges } from './store'

/** Lists the files that match, and selects the first: one of the `preferred` section, if that has any. */
export async function showInChanges(elements: string[], preferred: Section, scope: Scope = 'changes'): Promise<void> {
  useChanges.setState({ mode: 'pattern', pattern: joinField(elements), scope, collapsed: [] })
  showView(HOME_VIEW)
  const query = currentQuery()
  const listing = await api.list(query, null)
  if (listing.kind === 'invalid' || query !== currentQuery()) return
  const firsts = listing.sections.flatMap(({ section, firstRows }) => {
    const index = firstRows.findIndex(({ kind }) => kind === 'file')
    return index < 0 ? [] : [{ section, index, row: firstRows[index]! }]
  })
  selectRow(firsts.find(({ section }) => section === preferred) ?? firsts[0] ?? null)
}
