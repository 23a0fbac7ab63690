import { Ban, CircleCheck, CircleX, Clock, Play, TriangleAlert, type LucideIcon } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { runOf } from '../../../../shared/features/review/triage/filter'
import { RUN_STATES, isUnderWay, type RunState } from '../../../../shared/features/review/triage/results'
import type { SeriesRow } from '../../../../shared/features/review/views'
import { visible } from '../../../../shared/util/bytes'
import { formatAge } from '../../../../shared/util/time'
import { api } from '../../../data/bridge'
import { attempt } from '../../../data/notices'
import { defineQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { askToRun } from './RunDialog'
import { useRuns } from './runs'
import { useTriage } from './store'

const ICONS: Record<RunState, LucideIcon> = {
  queued: Clock,
  running: Play,
  passed: CircleCheck,
  failed: CircleX,
  stopped: Ban,
  'not-run': TriangleAlert,
}
/** In pixels. Further from the end, the user is reading, and new output must not move the text. */
const NEAR_END = 40

const outputQuery = defineQuery({
  name: 'commandRunOutput',
  scope: 'repository',
  oneAtATime: true,
  fetch: ([id]: [id: string, time: number, outputs: number]) => api.commandRunOutput(id),
})

export function RunMark({ series }: { series: SeriesRow }) {
  const run = runOf(series, useRuns())
  if (!run) return null
  const Icon = ICONS[run.state]
  return (
    <span className={`badge patch-status ${run.state}`} title={visible(run.command)}>
      <Icon />
      {RUN_STATES[run.state]}
    </span>
  )
}

function Output({ id, time }: { id: string; time: number }) {
  const { data: output } = useQuery(outputQuery, [id, time, useTriage((state) => state.outputs)])
  const box = useRef<HTMLPreElement>(null)
  const follows = useRef(true)
  useEffect(() => {
    if (follows.current) box.current?.scrollTo({ top: box.current.scrollHeight })
  }, [output])
  if (!output) return null
  return (
    <pre
      ref={box}
      className="run-output selectable"
      role="log"
      aria-label="Output of the command"
      aria-live="off"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) =>
        (follows.current = scrollHeight - scrollTop - clientHeight < NEAR_END)
      }
    >
      {visible(output.replaceAll('\r', ''), '\n\t')}
    </pre>
  )
}

export function RunResult({ series }: { series: SeriesRow }) {
  const run = runOf(series, useRuns())
  if (!run) return null
  const facts = [
    `On ${run.on}`,
    run.status !== null && `exit status ${run.status}`,
    !isUnderWay(run) && `${Math.ceil(run.seconds)} s`,
    formatAge(run.time),
  ]
  return (
    <section className="run-result" aria-label="Your command">
      <div className="toolbar">
        <RunMark {...{ series }} />
        <code className="truncate spacer selectable">{visible(run.command)}</code>
        {isUnderWay(run) ? (
          <Button small onClick={() => attempt(api.stopRunOnSeries(series.id))}>
            Stop
          </Button>
        ) : (
          <Button small onClick={() => askToRun([series])}>
            Run again…
          </Button>
        )}
      </div>
      <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      <Output key={series.id} id={series.id} time={run.time} />
    </section>
  )
}

/** In the list's footer, while anything runs. */
export function RunProgress() {
  const left = Object.values(useRuns()).filter(isUnderWay).length
  return (
    left > 0 && (
      <div className="toolbar">
        <span className="muted spacer">Your command is running{left > 1 && `, with ${left - 1} more to go`}</span>
        <Button small onClick={() => attempt(api.stopRunOnSeries(null))}>
          Stop all
        </Button>
      </div>
    )
  )
}
