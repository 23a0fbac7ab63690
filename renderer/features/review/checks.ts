// Tries each series on its base, one after another, to tell whether its patches apply.
import type { Applicability, InboxView, SeriesRow } from '../../../shared/features/review/views'
import { RepositoryChangedError, describeProblem, toProblem } from '../../../shared/util/problem'
import { defineQuery, type FetchContext } from '../../data/query/query'
import { attempt } from '../../data/notices'
import { api, onEvent } from '../../data/bridge'
import { memoizeLast } from '../../data/memoize'
import { sharedQuery } from '../../data/query/shared-query'
import { isViewShown, useView } from '../../data/views'
import { headCommit, shownRoot } from '../../data/app'
import { currentListing, refListing } from '../refs/queries'
import { selectedSeries, reviewInbox } from './queries'
import { useReview, REVIEW_VIEW } from './store'
import { useTriage } from './triage/store'

interface Checks {
  /** All that the results depend on. */
  inputs: string
  /** By patch. */
  results: Record<string, Applicability>
  /** By series, once all its patches have been tried: the base that they were tried on. */
  baseLabels: Record<string, string>
  baseProblem: string | null
}

const NO_CHECKS: Checks = { inputs: '', results: {}, baseLabels: {}, baseProblem: null }

/** Tells the events of one fetch from those of an earlier one. */
let lastCall = 0

/** The earlier rounds of a branch are not worth trying. */
export const isTried = ({ patches, source, isNewest }: SeriesRow): boolean =>
  patches.length > 0 && (source === 'mail' || isNewest)

async function checkAll([inputs, base]: [string, string], { signal, previous, report }: FetchContext<Checks>) {
  const [call, root] = [++lastCall, shownRoot()]
  // On coming back to the view, it goes on where it stopped.
  let checks = previous?.inputs === inputs ? previous : { ...NO_CHECKS, inputs }
  const update = (changes: Partial<Checks>) => {
    if (signal.aborted) return
    report((checks = { ...checks, ...changes }))
    useTriage.setState({ results: checks.results }, root)
  }
  update({})
  signal.addEventListener('abort', () => attempt(api.stopChecking()))
  const stopListening = onEvent((event) => {
    if (event.kind === 'applicability' && event.call === call)
      update({ results: { ...checks.results, [event.key]: event.result } })
  })
  try {
    while (!signal.aborted && !checks.baseProblem) {
      const selectedFirst = [selectedSeries(), ...(reviewInbox.get().data?.series ?? [])]
      const next = selectedFirst.find((series) => series && isTried(series) && !(series.id in checks.baseLabels))
      if (!next) break
      const { label, results, isComplete } = await api.checkSeries(next.id, base || null, call)
      if (!isComplete) break
      update({ results: { ...checks.results, ...results }, baseLabels: { ...checks.baseLabels, [next.id]: label } })
    }
    return checks
  } catch (error) {
    if (error instanceof RepositoryChangedError) throw error
    return { ...checks, baseProblem: describeProblem(toProblem(error)) }
  } finally {
    stopListening()
  }
}

const inputsOf = memoizeLast((inbox: InboxView, base: string, head: string | null, refsDigest: string) => {
  const mails = inbox.series
    .filter(isTried)
    .map((series) => series.patches.map(({ key, damage }) => (damage ? '' : key)))
  return JSON.stringify([head, refsDigest, base, mails])
})

const seriesChecks = sharedQuery(defineQuery({ name: 'checkSeries', scope: 'repository', fetch: checkAll }), {
  args() {
    const inbox = reviewInbox.get().data
    const { base } = useReview.getState()
    return inbox && isViewShown(REVIEW_VIEW)
      ? [inputsOf(inbox, base, headCommit(), currentListing().digest), base]
      : null
  },
  sources: () => [reviewInbox, refListing, useReview, useView],
})

export function useChecks<Selected>(selector: (checks: Checks) => Selected): Selected {
  return seriesChecks.use(({ data }) => selector(data ?? NO_CHECKS))
}
