import { coalesce } from '../../../shared/util/coalesce'
import { describeProblem, toProblem } from '../../../shared/util/problem'
import { api, bridge } from '../../data/bridge'
import { follow } from '../../data/memoize'
import { rootOf, summaryOf, useApp } from '../../data/app'
import { elementsOf } from '../history/store'
import { useRefs } from '../refs/store'
import { rowsOf } from './rows'
import { keysOf, selectedSeries, useReview } from './store'

const isShown = () => useApp.getState().view === 'review'

async function askForInbox() {
  if (!isShown()) return () => undefined
  const { pattern, inbox: before } = useReview.getState()
  const areas = useApp.getState().repositorySettings.savedPathspecs.map((area) => elementsOf(area.pattern))
  const [inbox, reviews] = await Promise.all([api.inbox(elementsOf(pattern), areas), before ? null : api.reviews()])
  return () => {
    useReview.setState({ inbox, ...(reviews && { reviews }) })
    const state = useReview.getState()
    const rows = rowsOf(state)
    if (state.selected !== null && rows.some(({ key }) => key === state.selected)) return
    const isFolded =
      pattern.trim() === '' && inbox.series.some((series) => keysOf(series).includes(state.selected ?? ''))
    if (!isFolded)
      useReview.setState({
        selected: (rows.find(({ key, series }) => key && series.isNewest) ?? rows[0])?.key ?? null,
        file: null,
        comparedWith: null,
      })
  }
}

/** Results hold for one round, and a round for as long as the refs, the base and the inbox stay as they are. */
let round = { number: 0, inputs: '' }

const checkAll = coalesce(async () => {
  const { number } = round
  for (;;) {
    const { inbox, baseLabels, base, baseProblem } = useReview.getState()
    const waiting = [selectedSeries(), ...(inbox?.series ?? [])].find((series) => series && !(series.id in baseLabels))
    if (!waiting || baseProblem || number !== round.number || !isShown()) return
    try {
      const { label, isComplete } = await api.checkSeries(waiting.id, base || null, number)
      if (!isComplete || number !== round.number) return
      useReview.setState((state) => ({ baseLabels: { ...state.baseLabels, [waiting.id]: label } }))
    } catch (error) {
      if (number === round.number) useReview.setState({ baseProblem: describeProblem(toProblem(error)) })
    }
  }
})

function checkIfNeeded(): void {
  const { inbox, base } = useReview.getState()
  if (!inbox || !isShown()) return
  const app = useApp.getState()
  const mails = inbox.series.map((series) => series.patches.map(({ key, damage }) => (damage ? '' : key)))
  const inputs = JSON.stringify([
    rootOf(app),
    summaryOf(app)?.branch.commit,
    useRefs.getState().listing.digest,
    base,
    mails,
  ])
  if (inputs !== round.inputs) {
    if (round.inputs !== '') void api.stopChecking().catch(() => undefined)
    round = { number: round.number + 1, inputs }
    useReview.setState({ results: {}, baseLabels: {}, baseProblem: null })
  }
  void checkAll()
}

export function keepReviewFresh(): void {
  const inputs = () => {
    const { pattern, revision } = useReview.getState()
    return [isShown(), pattern, revision, useApp.getState().repositorySettings.savedPathspecs]
  }
  follow([useReview], inputs, askForInbox)
  useReview.subscribe(
    (state, before) => (state.inbox !== before.inbox || state.base !== before.base) && checkIfNeeded(),
  )
  useRefs.subscribe((state, before) => state.listing.digest !== before.listing.digest && checkIfNeeded())
  useApp.subscribe((state, before) => {
    if (rootOf(state) !== rootOf(before)) round = { number: round.number + 1, inputs: '' }
  })
  bridge.onEvent((event) => {
    if (event.kind !== 'applicability' || event.round !== round.number) return
    useReview.setState(({ results }) => ({ results: { ...results, [event.key]: event.result } }))
  })
}
