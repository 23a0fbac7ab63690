import { useEffect, useState } from 'react'
import { coalesce } from '../../../../shared/util/coalesce'
import { play } from '../../../../shared/features/learn/playground/play'
import { SAMPLE_PATHS, groundOf } from '../../../../shared/features/learn/playground/sample'
import type { PlayQuery, PlayResult, PlayRow } from '../../../../shared/features/learn/playground/views'
import { toProblem, type Problem } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { generationOf, useApp } from '../../../data/app'
import { PagedRows } from '../../../data/query/paged-rows'
import { useLearn } from '../store'

const PAGE_SIZE = 60

export const SAMPLE = groundOf(SAMPLE_PATHS)

export interface Played {
  result: PlayResult
  rows: PagedRows<PlayRow>
}

async function onSample(query: PlayQuery): Promise<Played> {
  const { result, rows } = await play(SAMPLE, query)
  const load = (start: number, count: number) => Promise.resolve(rows(start, count))
  return { result, rows: new PagedRows(result.rows, PAGE_SIZE, load, rows(0, PAGE_SIZE)) }
}

async function onRepository(query: PlayQuery): Promise<Played> {
  const load = (start: number, count: number) => api.playRows(query, start, count)
  const [result, first] = await Promise.all([api.play(query), load(0, PAGE_SIZE)])
  return { result, rows: new PagedRows(result.rows, PAGE_SIZE, load, first) }
}

/** The answer to the latest query. One question is out at a time, so typing never queues up behind a large tree. */
export function usePlay(): { played?: Played; problem?: Problem } {
  const query = useLearn((state) => state.query)
  const ground = useLearn((state) => state.ground)
  const generation = useApp(generationOf)
  const [answer, setAnswer] = useState<ReturnType<typeof usePlay>>({})
  const [ask] = useState(() =>
    coalesce(() => {
      const { query, ground } = useLearn.getState()
      const isSample = ground === 'sample' || generationOf(useApp.getState()) === 0
      return (isSample ? onSample : onRepository)(query).then(
        (played) => setAnswer({ played }),
        (error: unknown) => setAnswer({ problem: toProblem(error) }),
      )
    }),
  )
  useEffect(() => void ask(), [ask, query, ground, generation])
  return answer
}
