import './command.css'
import { ChevronUp, Copy, LoaderCircle, MousePointer2, Play, SlidersHorizontal, X } from 'lucide-react'
import type { PlanSummary } from '../../../shared/model/plan'
import { countOf } from '../../../shared/util/wording'
import { shortcut } from '../../data/app'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { Button } from '../../ui/Button'
import { timed } from '../../ui/timed'
import { EquivalentMark } from '../command-text/CommandBlock'
import { Menu } from '../menus/Menu'
import { useOnScreen } from '../state/on-screen'
import { copyCommand, runShown } from '../state/perform'
import { usePlans } from '../state/plans'
import { choosePreset, usePresets } from '../state/presets'
import { useRun } from '../state/run'
import { pointedAction, useIsPickerShown, useParsedCommand, useWaitsForPicking } from '../state/shown-action'
import { toggleDrawer, useCommand, PLAN_DRAWER, resetCommandBar } from '../state/store'
import { CommandLine } from './CommandLine'
import { harmlessKindOf } from './kinds'
import { Remarks } from './Remarks'
import { ShownCommand } from './ShownCommand'
import { keepFocus } from './typed'

function VerbMenu({ title }: { title: string }) {
  const presets = usePresets()
  const choices = presets.map(({ label, help }) => ({ label, detail: help, onSelect: () => choosePreset(label) }))
  const trigger = (
    <Button className="verb-button" aria-label={`Verb: ${title}`}>
      <span className="truncate">{title}</span>
      <ChevronUp className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={[choices]} />
}

/** Which kind of plan it is. An exact one is told by its number of files. */
function FileCount({ plan, expectsPlan }: { plan: PlanSummary | undefined; expectsPlan: boolean }) {
  if (!plan && !expectsPlan) return countOf(0, 'file')
  if (!plan || plan.isCommandOnly) return <span className="muted">Checking…</span>
  const kind = harmlessKindOf(plan)
  if (kind) return kind.label
  if (plan.noPreview) return <span className="badge warning">No preview</span>
  if (plan.askRemote) return <span className="muted">No preview yet</span>
  // Chromium times only new elements, so the key keeps React from reusing the span above.
  return (
    <span key="count" {...timed('plan')}>
      {countOf(plan.files, 'file')}
    </span>
  )
}

/** A quick click can come before the button that the pointer has left withdraws its command. */
const forgetHovered = () => useCommand.setState({ hovered: null })

export function CommandBar() {
  const { typed, pinned, drawer, form } = useCommand()
  const { shown, held } = usePlans((plans) => plans)
  const running = useRun((state) => state.running)
  const canStop = useRun((state) => state.canStop)
  const parsed = useParsedCommand()
  useOnScreen('command bar')
  const plan = (running ?? shown)?.plan
  const hasPicker = useIsPickerShown()
  const waitsForPicking = useWaitsForPicking()
  const isTransient = shown !== held
  const isPointedAt = !running && shown !== null && shown.action === pointedAction()
  const isWaiting = typed !== null || pinned !== null
  // The title of free commands would repeat the line, and move the field with each word.
  const title = !plan || (typed !== null && plan.title.startsWith('git ')) ? 'Typed' : plan.title
  const isSetup = 'setup' in (parsed ?? {})
  const canRun = plan !== undefined && (plan.refusal ? plan.refusal.kind === 'no-identity' : !plan.idle)
  // Run counts as consent only to a plan that is on screen, so until then a click would do nothing.
  const awaitsPlan =
    drawer === PLAN_DRAWER && (plan?.isCommandOnly || (pinned !== null && typed === null && held?.action !== pinned))

  return (
    <section className="command-bar" aria-label="Command" aria-busy={running !== null}>
      <div className="toolbar command-bar-row" onPointerDown={forgetHovered}>
        <VerbMenu title={isTransient || isWaiting || running ? title : hasPicker ? form.label : 'Files'} />
        <EquivalentMark />
        <span className="prompt mono" aria-hidden />
        {typed !== null ? <CommandLine line={typed} /> : <ShownCommand key={plan?.title} planned={running ?? shown} />}
        {isPointedAt && (
          <span className="badge pointed-at">
            <MousePointer2 aria-hidden /> Runs only on a click
          </span>
        )}
        <Button
          look="quiet"
          className="effect"
          icon={SlidersHorizontal}
          title="Show the options and the list of changes"
          disabled={!plan && !hasPicker}
          aria-expanded={drawer === PLAN_DRAWER}
          onClick={() => toggleDrawer(PLAN_DRAWER)}
        >
          {' '}
          <FileCount plan={plan} expectsPlan={hasPicker && !waitsForPicking && typed === null} />{' '}
          {plan && plan.conflicts > 0 && <span className="badge warning">{countOf(plan.conflicts, 'conflict')}</span>}
          {plan?.certainty === 'exact' && canRun && plan.destination && (
            <span className="muted">→ {plan.destination}</span>
          )}
          {typed !== null && canRun && plan.certainty === 'exact' && !plan.isCommandOnly && (
            <span className="badge">Exact preview</span>
          )}
          {plan?.idle && !plan.refusal && <span className="muted">· nothing to do</span>}
        </Button>
        <Button
          icon={Copy}
          label="Copy"
          disabled={!plan?.shell}
          onMouseDown={keepFocus}
          onClick={() => attempt(copyCommand())}
        />
        {isWaiting && !running && <Button icon={X} label="Cancel" onClick={resetCommandBar} />}
        {running ? (
          <Button className="run-button" disabled={!canStop} onClick={() => attempt(api.cancel())}>
            <LoaderCircle className="spin" />
            Stop
          </Button>
        ) : (
          <Button
            look={isPointedAt ? 'quiet' : plan?.destructive ? 'danger' : 'primary'}
            className="run-button"
            icon={Play}
            title={shortcut('Enter')}
            disabled={(!canRun || awaitsPlan) && !isSetup}
            onMouseDown={keepFocus}
            onClick={() => attempt(runShown())}
          >
            Run
          </Button>
        )}
      </div>
      <Remarks plan={plan} isTransient={isTransient} />
    </section>
  )
}
