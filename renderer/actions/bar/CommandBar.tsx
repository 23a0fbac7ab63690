import { attempt } from '../../data/notices'
import { ErrorHelp } from '../controls/ErrorHelp'
import { choosePreset, usePresets } from '../state/presets'
import { useParsedCommand } from '../state/shown-action'
import { usePlans } from '../state/plans'
import { pickerSlot } from '../slots'
import { useRun } from '../state/run'
import { useOnScreen } from '../state/on-screen'
import { useIsViewShown, HOME_VIEW } from '../../data/views'
import './command.css'
import { ChevronUp, Copy, LoaderCircle, Play, SlidersHorizontal, X } from 'lucide-react'
import type { KeyboardEvent, MouseEvent } from 'react'
import type { PlanSummary } from '../../../shared/model/plan'
import { describeProblem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { shortcut, summaryOf, useApp } from '../../data/app'
import { AdviceList } from '../pathspec/AdviceList'
import { useWordHelp } from '../command-text/useWordHelp'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CommandText } from '../command-text/CommandText'
import { Menu } from '../menus/Menu'
import { timed } from '../../ui/timed'
import { OmittedLines, EquivalentMark } from '../command-text/CommandBlock'
import { Offers } from './Offers'
import { copyCommand, runShown, takeOffer } from '../state/perform'
import { toggleDrawer, useCommand, PLAN_DRAWER, isWaitingForRun, resetCommandBar } from '../state/store'
import { repairTyped, setLine, startEditing } from './typed'

/** Pressing a button here must not take the focus, or the command bar would change its command under the pointer. */
const keepFocus = (event: MouseEvent) => event.preventDefault()

function VerbMenu({ title }: { title: string }) {
  const presets = usePresets()
  const choices = presets.map(({ label, help }) => ({ label, detail: help, onSelect: () => choosePreset(label) }))
  const trigger = (
    <Button className="verb-button" aria-label={`Verb: ${title}`}>
      {title}
      <ChevronUp className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={[choices]} />
}

function CommandLine({ line }: { line: string }) {
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
    event.preventDefault()
    attempt(runShown())
  }
  const { card, forField } = useWordHelp(line)
  return (
    <>
      <textarea
        {...forField}
        id="command-line"
        className="mono"
        aria-label="Type a command"
        rows={1}
        autoFocus
        value={line}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={onKeyDown}
      />
      {card}
    </>
  )
}

function withoutCommand(plan: PlanSummary | undefined): string {
  if (!plan) return 'Point at an action to see its command, or click here to type one.'
  return plan.refusal?.kind === 'incomplete' ? plan.refusal.message : 'Nothing to run.'
}

function ShownCommand({ plan }: { plan: PlanSummary | undefined }) {
  const edit = () => window.getSelection()?.isCollapsed && attempt(startEditing())
  return (
    <div className="shown-command" title={`Click to type or paste a command (${shortcut('L')})`} onClick={edit}>
      {plan?.shell ? (
        <CommandText text={plan.shell} foldsInput />
      ) : (
        <span className="muted">{withoutCommand(plan)}</span>
      )}
      <OmittedLines count={plan?.omittedLines} />
    </div>
  )
}

function FileCount({ plan, expectsPlan }: { plan: PlanSummary | undefined; expectsPlan: boolean }) {
  if (!plan && !expectsPlan) return countOf(0, 'file')
  if (!plan || plan.isCommandOnly) return <span className="muted">Checking…</span>
  // Chromium times only new elements, so the key keeps React from reusing the span above.
  return (
    <span key="count" {...timed('plan')}>
      {countOf(plan.files, 'file')}
    </span>
  )
}

/** Why the command would not run, and what to know before it does. */
function Remarks({ plan, isTransient }: { plan: PlanSummary | undefined; isTransient: boolean }) {
  const line = useCommand((state) => state.typed)
  const parsed = useParsedCommand()
  const isDocked = useCommand((state) => state.drawer === PLAN_DRAWER) && !isTransient
  const isFromPicker = useCommand((state) => !isWaitingForRun(state)) && !isTransient
  const action = usePlans(({ held }) => held?.action ?? null)
  const hasConflicts = useApp((state) => Boolean(summaryOf(state)?.conflictedFiles))
  const canWait = hasConflicts && plan?.needsReview && !isDocked && (isFromPicker || isTransient)
  const refusal = parsed && 'refusal' in parsed ? parsed.refusal : plan?.refusal
  // The picker already shows a mistake in its pattern, and an empty commit message needs no remark.
  const isShownElsewhere =
    refusal?.kind === 'invalid' ? !parsed : refusal?.kind === 'incomplete' && (isTransient || plan?.shell === '')
  const advice = [...(parsed && 'advice' in parsed ? parsed.advice : []), ...(plan?.advice ?? [])]
  return (
    <div
      className={`remarks ${isTransient ? 'transient' : ''} ${isDocked ? 'docked' : ''} ${canWait ? 'can-wait' : ''}`}
    >
      {refusal && !isShownElsewhere && (
        <Callout level={refusal.kind === 'incomplete' ? 'note' : 'error'}>
          {describeProblem(refusal)}
          {!isTransient && <ErrorHelp text={refusal.message} action={action} offers={plan?.offers} />}
        </Callout>
      )}
      <AdviceList advice={advice} onRepair={parsed ? repairTyped : undefined} />
      {plan && !isTransient && <Offers offers={plan.offers} take={takeOffer} />}
      {parsed && plan?.shell && plan.shell !== line?.trim() && !refusal && (
        <Callout level="note">
          Runs as <CommandText text={plan.shell} />
        </Callout>
      )}
      {isFromPicker && plan && pickerSlot.values.map((picker, at) => <picker.Remarks key={at} />)}
      {plan?.byHand && (
        <Callout level="note">
          In a terminal you would pick these lines with <CommandText text={plan.byHand} />
        </Callout>
      )}
    </div>
  )
}

export function CommandBar() {
  const { typed, pinned, drawer, form } = useCommand()
  const { shown, held } = usePlans((plans) => plans)
  const running = useRun((state) => state.running)
  const canStop = useRun((state) => state.canStop)
  const parsed = useParsedCommand()
  useOnScreen('command bar')
  const plan = (running ?? shown)?.plan
  const hasPicker = useIsViewShown(HOME_VIEW)
  const isTransient = shown !== held
  const isWaiting = typed !== null || pinned !== null
  const isSetup = 'setup' in (parsed ?? {})
  const canRun = plan !== undefined && (plan.refusal ? plan.refusal.kind === 'no-identity' : !plan.idle)
  // Run counts as consent only to a plan that is on screen, so until then a click would do nothing.
  const awaitsPlan =
    drawer === PLAN_DRAWER && (plan?.isCommandOnly || (pinned !== null && typed === null && held?.action !== pinned))

  return (
    <section className="command-bar" aria-label="Command" aria-busy={running !== null}>
      <div className="toolbar command-bar-row">
        <VerbMenu
          title={isTransient || isWaiting || running ? (plan?.title ?? 'Typed') : hasPicker ? form.label : 'Files'}
        />
        <EquivalentMark />
        <span className="prompt mono" aria-hidden />
        {typed !== null ? <CommandLine line={typed} /> : <ShownCommand plan={plan} />}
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
          <FileCount plan={plan} expectsPlan={hasPicker && typed === null} />{' '}
          {plan && plan.conflicts > 0 && <span className="badge warning">{countOf(plan.conflicts, 'conflict')}</span>}
          {plan && canRun && plan.destination && <span className="muted">→ {plan.destination}</span>}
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
            look={plan?.destructive ? 'danger' : 'primary'}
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
