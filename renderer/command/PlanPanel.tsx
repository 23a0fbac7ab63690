import { Ban, CircleCheck, Hourglass, X } from 'lucide-react'
import { useMemo } from 'react'
import type { Bytes } from '../../shared/bytes'
import { ROWS_PER_PAGE } from '../../shared/listing'
import { api } from '../api'
import { LessonTabs, PlanLesson } from '../explain/PlanLesson'
import { Button } from '../ui/Button'
import { EmptyState } from '../ui/EmptyState'
import { PagedRows } from '../ui/paged-rows'
import { ChangeList } from './ChangeList'
import { OptionsForm } from './OptionsForm'
import { release, useCommand, type Planned } from './store'

const inspect = (path: Bytes) => useCommand.setState({ inspected: path })

function PlannedChanges({ action, plan }: Planned) {
  const inspected = useCommand((state) => state.inspected)
  const rows = useMemo(
    () => new PagedRows(plan.rows, ROWS_PER_PAGE, (start, count) => api.planRows(action, start, count)),
    [action, plan],
  )
  if (plan.isSketch) return <EmptyState icon={Hourglass} title="Trying it out on a copy…" />
  if (plan.refusal && plan.rows === 0)
    return <EmptyState icon={Ban} title={plan.refusal.kind === 'incomplete' ? 'Not ready yet' : 'This would not run'} />
  if (plan.rows === 0)
    return (
      <EmptyState icon={CircleCheck} title={plan.hasUnlisted ? 'No other file would change' : 'No file would change'} />
    )
  return <ChangeList rows={rows} selected={inspected} onSelect={inspect} />
}

function Moves({ moves }: { moves: string[] }) {
  return (
    <ul className="plan-moves selectable" aria-label="Besides files" tabIndex={0}>
      {moves.map((move, at) => (
        <li key={at}>{move}</li>
      ))}
    </ul>
  )
}

/** The options of the strip's verb, and exactly what it would change. */
export function PlanPanel() {
  const { held, form, presets, pinned, typed } = useCommand()
  const preset = pinned || typed || !held ? undefined : presets.find(({ label }) => label === form.label)
  const hasOptions = preset && (preset.form.length > 0 || preset.operand)
  const explained = held && !held.plan.refusal && !held.plan.isSketch ? held : null
  return (
    <section className="pane drawer" aria-label="Plan">
      <header className="toolbar">
        <h2>{held?.plan.title ?? 'Plan'}</h2>
        <p className="muted spacer">{held?.plan.explanation}</p>
        {explained && <LessonTabs />}
        <Button small icon={X} label="Close the plan" onClick={release} />
      </header>
      <div className="plan-body">
        {hasOptions && <OptionsForm preset={preset} form={form} />}
        {held && held.plan.moves.length > 0 && <Moves moves={held.plan.moves} />}
        {held ? <PlannedChanges {...held} /> : <EmptyState icon={Ban} title="This would not run" />}
        {explained && <PlanLesson held={explained} />}
      </div>
    </section>
  )
}
