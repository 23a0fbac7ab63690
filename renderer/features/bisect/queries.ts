import { useMemo } from 'react'
import type { BisectStatus, Terms } from '../../../shared/features/bisect/status'
import { visible } from '../../../shared/util/bytes'
import { afterFileList } from '../../data/query/order'
import { callQuery } from '../../data/query/query'
import { sharedQuery } from '../../data/query/shared-query'
import { useQuery } from '../../data/query/useQuery'
import { isViewShown } from '../../data/views'
import { HISTORY_VIEW, showCommit } from '../history/open'
import type { CommitMark } from '../history/slots'
import { pageOf, useHistory } from '../history/store'

const TONES = { good: 'success', bad: 'danger', skip: 'warning' } as const

const culpritIn = (status: BisectStatus | null) => (status?.stage.kind === 'found' ? status.stage.commit.oid : null)

/** Selecting a commit would clear a search, or leave another page. */
function showsWholeGraph(): boolean {
  const history = useHistory.getState()
  return (
    isViewShown(HISTORY_VIEW) && pageOf(history).kind === 'commits' && !history.search.text && !history.search.pattern
  )
}

/** The graph follows the commit to test, and the search ends on the first bad commit, whoever made the step. */
function follow(status: BisectStatus | null, previous: BisectStatus | null | undefined): void {
  if (!status || previous === undefined) return
  const [culprit, { current }] = [culpritIn(status), status]
  if (culprit) {
    if (culprit !== culpritIn(previous)) showCommit(culprit)
  } else if (current && (current.oid !== previous?.current?.oid || culpritIn(previous)) && showsWholeGraph())
    showCommit(current.oid)
}

export const bisectStatus = sharedQuery(callQuery('bisectStatus', { after: afterFileList, oneAtATime: true }), {
  args: (): [] => [],
  onData: follow,
})

export const currentBisection = (): BisectStatus | null => bisectStatus.get().data ?? null

const verdictsQuery = callQuery('bisectVerdicts', { oneAtATime: true })

const wordFor = (mark: keyof typeof TONES, terms: Terms) => (mark === 'skip' ? 'skipped' : visible(terms[mark]))

export function useBisectMarks(oids: string[] | null): Record<string, CommitMark> | undefined {
  const status = bisectStatus.use(({ data }) => data)
  const verdicts = useQuery(verdictsQuery, status && oids ? [oids] : null).data
  return useMemo(() => {
    if (!status || !verdicts) return undefined
    const marks: Record<string, CommitMark> = {}
    for (const [oid, { mark, isRuledOut }] of Object.entries(verdicts))
      marks[oid] = { isDimmed: isRuledOut, ...(mark && { word: wordFor(mark, status.terms), tone: TONES[mark] }) }
    const { stage, current, terms } = status
    if (stage.kind === 'found') marks[stage.commit.oid] = { word: `first ${visible(terms.bad)}`, tone: 'danger' }
    else if (stage.kind === 'testing' && stage.at !== 'elsewhere' && current) marks[current.oid] = { word: 'testing' }
    return marks
  }, [status, verdicts])
}
