import { Ban, CircleCheck, Hourglass, X } from 'lucide-react'
import { useState } from 'react'
import type { Bytes } from '../../../shared/util/bytes'
import { Button } from '../../ui/Button'
import { EmptyState } from '../../ui/EmptyState'
import { useBodyClass } from '../../ui/hooks/useBodyClass'
import { useIsNarrow } from '../../ui/hooks/useIsNarrow'
import { WithTerms } from '../../ui/Terms'
import { usePlans } from '../state/plans'
import { usePresets } from '../state/presets'
import { planExplanationSlot } from '../slots'
import { useOnScreen } from '../state/on-screen'
import { ChangeList } from './ChangeList'
import { harmlessKindOf } from './kinds'
import { NoPreviewText } from './NoPreviewText'
import { OptionsForm } from './OptionsForm'
import { useMeasuredPlan } from './plan-height'
import { usePlanRows } from './plan-rows'
import { useCommand, isWaitingForRun, resetCommandBar, type Planned } from '../state/store'

/** Below this, the options, the files and the picture do not fit side by side. The files matter most. */
const WIDTH_FOR_THREE = 1040

const inspect = (path: Bytes) => useCommand.setState({ inspected: path, scrolledTo: null })

function PlannedChanges({ action, plan }: Planned) {
  const inspected = useCommand((state) => state.inspected)
  const scrolledTo = useCommand((state) => (state.inspected === null ? null : state.scrolledTo))
  const rows = usePlanRows(action, plan)
  if (plan.isCommandOnly) return <EmptyState icon={Hourglass} title="Trying it out on a copy…" />
  if (plan.refusal && plan.rows === 0)
    return <EmptyState icon={Ban} title={plan.refusal.kind === 'incomplete' ? 'Not ready yet' : 'This would not run'} />
  const kind = harmlessKindOf(plan)
  if (kind)
    return (
      <EmptyState icon={kind.icon} title={kind.label}>
        {kind.text}
      </EmptyState>
    )
  if (plan.noPreview) return <NoPreviewText {...plan.noPreview} />
  if (plan.rows === 0)
    return (
      <EmptyState icon={CircleCheck} title={plan.hasUnlisted ? 'No other file would change' : 'No file would change'} />
    )
  return <ChangeList rows={rows} selected={inspected} reveal={scrolledTo} onSelect={inspect} />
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

/** The options of the command bar's verb, and exactly what it would change. */
export function PlanPanel() {
  const form = useCommand((state) => state.form)
  const isWaiting = useCommand(isWaitingForRun)
  const held = usePlans((plans) => plans.held)
  const presets = usePresets()
  const [explanation] = planExplanationSlot.values
  useOnScreen('plan')
  const preset = isWaiting || !held ? undefined : presets.find(({ label }) => label === form.label)
  const hasOptions = preset && (preset.form.length > 0 || preset.operand)
  const explained = held?.plan.certainty === 'exact' && !held.plan.refusal && !held.plan.isCommandOnly ? held : null
  const [panel, isNarrow] = useIsNarrow(WIDTH_FOR_THREE)
  const [explainedVerb, setExplainedVerb] = useState<string | null>(null)
  useBodyClass('planning')
  useMeasuredPlan(panel)
  const sharesPane = isNarrow && hasOptions
  const prefersOptions = !explained || explainedVerb !== form.label
  const optionsTab = {
    areShown: prefersOptions,
    show: (areShown: boolean) => setExplainedVerb(areShown ? null : form.label),
  }
  return (
    <section ref={panel} className="pane drawer" aria-label="Plan">
      <header className="toolbar">
        <h2>{held?.plan.title ?? 'Plan'}</h2>
        <p className="muted spacer">
          <WithTerms text={held?.plan.explanation ?? ''} />
        </p>
        {explained && explanation && <explanation.Tabs options={sharesPane ? optionsTab : undefined} />}
        <Button small icon={X} label="Close the plan" onClick={resetCommandBar} />
      </header>
      <div className="plan-body">
        <div className="pane plan-effects">
          {held && held.plan.moves.length > 0 && <Moves moves={held.plan.moves} />}
          {held ? <PlannedChanges {...held} /> : <EmptyState icon={Ban} title="This would not run" />}
        </div>
        {hasOptions && (!sharesPane || prefersOptions) && <OptionsForm preset={preset} form={form} />}
        {explained && !(sharesPane && prefersOptions) && explanation && <explanation.Body action={explained.action} />}
      </div>
    </section>
  )
}
