import type { Spot } from '../../../shared/model/listing'
import { api } from '../../data/bridge'
import { asListing, follow, giveWay } from '../../data/memoize'
import { pickerAction, useCommand } from '../../actions/state/store'
import { currentQuery, selectionOf, useChanges, type Listed } from './store'
import { keepTrackOfTyping, waitOutTypingIfManyPicked } from './typing'

const NO_ADVICE = useChanges.getInitialState().advice

const conflictsIn = (listed: Pick<Listed, 'sections'> | null) =>
  listed?.sections.find(({ section }) => section === 'conflicted')

/** Where conflicts have just come up, they are what there is to do. */
function firstNewConflict(listing: Pick<Listed, 'sections'>): Spot | null {
  const rows = conflictsIn(useChanges.getState().listed)?.total === 0 ? (conflictsIn(listing)?.firstRows ?? []) : []
  const index = rows.findIndex(({ kind }) => kind === 'file')
  return index < 0 ? null : { section: 'conflicted', index, row: rows[index]! }
}

async function askForListing() {
  const query = currentQuery()
  const { current } = useChanges.getState()
  const listing = await api.list(
    query,
    current && { section: current.section, index: current.index, path: current.row.path },
  )
  return () => {
    if (listing.kind === 'invalid') return useChanges.setState({ invalid: listing, advice: NO_ADVICE })
    // A click that came while the question was out is newer than the answer.
    const kept = useChanges.getState().current
    useChanges.setState({
      listed: { ...listing, query },
      invalid: null,
      current: kept === current ? (firstNewConflict(listing) ?? listing.current) : kept,
    })
  }
}

/** It follows the listing, not the field, so that rows never wait for advice. */
async function askForAdvice() {
  await giveWay()
  await waitOutTypingIfManyPicked()
  const state = useChanges.getState()
  const action = pickerAction()
  if (!state.listed || state.invalid || state.listed.query !== currentQuery()) return () => undefined
  const selection = selectionOf(state)
  const advice = await api.advise({ ...state.listed.query, selection }, action)
  const shortest = { of: selection, elements: selection.kind === 'names' ? await api.shorten(action) : null }
  return () => selectionOf(useChanges.getState()) === selection && useChanges.setState({ advice, shortest })
}

export function keepChangesFresh(): void {
  keepTrackOfTyping()
  follow(
    [useChanges],
    () => [currentQuery()],
    () => asListing(askForListing()),
  )
  follow([useChanges, useCommand], () => [useChanges.getState().listed, useCommand.getState().form], askForAdvice)
}
