import { useEffect, useState } from 'react'
import type { FirstReading } from '../../shared/model/repository'
import { formatNumber } from '../../shared/util/wording'
import { api } from '../data/bridge'
import { attempt } from '../data/notices'
import { defineQuery } from '../data/query/query'
import { useQuery } from '../data/query/useQuery'
import { Button } from '../ui/Button'
import { Spinner } from '../ui/Loading'

/** The second argument only makes it ask again. */
const readingQuery = defineQuery<[root: string, second: number], FirstReading | null>({
  name: 'firstReading',
  scope: 'app',
  fetch: () => api.firstReading(),
})

function describe({ step, entries }: FirstReading): string {
  if (step === 'listing') return 'Step 2 of 2: listing the changes'
  const files = entries !== null && entries > 1 ? `${formatNumber(entries)} tracked files` : 'the working tree'
  return `Step 1 of 2: Git is checking ${files} for changes`
}

/** Stands in for a repository until it has been read. Most take under a second, and get no details. */
export function Opening({ root }: { root: string }) {
  const [seconds, setSeconds] = useState(0)
  useEffect(() => {
    const startedAt = performance.now()
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - startedAt) / 1000)), 1000)
    return () => clearInterval(timer)
  }, [])
  const { data: reading } = useQuery(readingQuery, seconds > 0 ? [root, seconds] : null)
  return (
    <div className="empty-state opening">
      <Spinner />
      <div role="status">
        <h2>Reading the repository…</h2>
        {reading && <p>{describe(reading)}</p>}
      </div>
      {seconds > 0 && (
        <>
          <p role="timer">{seconds} s</p>
          <Button onClick={() => attempt(api.closeRepository(root))}>Cancel</Button>
        </>
      )}
    </div>
  )
}
