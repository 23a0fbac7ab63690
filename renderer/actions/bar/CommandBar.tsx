import './command.css'
import { ChevronUp, Copy, LoaderCircle, Play, SlidersHorizontal, X } from 'lucide-react'
import type { KeyboardEvent, MouseEvent } from 'react'
import type { PlanSummary } from '../../../shared/model/plan'
import { describeProblem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { EquivalentMark } from '../../shell/BackendBadge'
import { attempt, shortcut, summaryOf, useApp } from '../../data/app'
import { AdviceList } from '../pathspec/AdviceList'
import { ShortestOffer } from '../../features/changes/picker/ShortestOffer'
import { ErrorHelp } from '../../features/explain/ErrorHelp'
import { useWordHelp } from '../command-text/useWordHelp'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CommandText } from '../command-text/CommandText'
import { Menu } from '../menus/Menu'
import { timed } from '../../ui/timed'
import { OmittedLines } from '../command-text/CommandBlock'
import { Offers } from './Offers'
import { copyCommand, runShown, takeOffer } from '../state/perform'
import { choosePreset, release, toggleDrawer, useCommand } from '../state/store'
import { repairTyped, setLine, startEditing } from './typed'

/** Pressing a button here must not take the focus, or the command bar would change its command under the pointer. */
const keepFocus = (event: MouseEvent) => event.preventDefault()

function VerbMenu({ title }: { title: string }) {
  const presets = useCommand((state) => state.presets)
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
  // Only a new element is timed, so it must not be the one above again.
  return (
    <span key="count" {...timed('plan')}>
      {countOf(plan.files, 'file')}
    </span>
  )
}

/** Why the command would not run, and what to know before it does. */
function Remarks({ plan, isTransient }: { plan: PlanSummary | undefined; isTransient: boolean }) {
  const { parsed, line } = useCommand((state) => state.typed) ?? {}
  const isDocked = useCommand((state) => state.drawer === 'plan') && !isTransient
  const isPickers = useCommand((state) => !state.pinned && !state.typed) && !isTransient
  const action = useCommand((state) => state.held?.action ?? null)
  const hasConflicts = useApp((state) => Boolean(summaryOf(state)?.conflictedFiles))
  const canWait = hasConflicts && plan?.needsReview && !isDocked && (isPickers || isTransient)
  const refusal = parsed && 'refusal' in parsed ? parsed.refusal : plan?.refusal
  // The picker points at the mistake itself, and an empty message box speaks for itself.
  const isToldElsewhere =
    refusal?.kind === 'invalid' ? !parsed : refusal?.kind === 'incomplete' && (isTransient || plan?.shell === '')
  const advice = [...(parsed && 'advice' in parsed ? parsed.advice : []), ...(plan?.advice ?? [])]
  return (
    <div
      className={`remarks ${isTransient ? 'transient' : ''} ${isDocked ? 'docked' : ''} ${canWait ? 'can-wait' : ''}`}
    >
      {refusal && !isToldElsewhere && (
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
      {isPickers && plan && <ShortestOffer />}
      {plan?.byHand && (
        <Callout level="note">
          In a terminal you would pick these lines with <CommandText text={plan.byHand} />
        </Callout>
      )}
    </div>
  )
}

export function CommandBar() {
  const { shown, held, running, canStop, typed, pinned, drawer, form } = useCommand()
  const plan = (running ?? shown)?.plan
  const hasPicker = useApp((state) => state.view === 'changes')
  const isTransient = shown !== held
  const isWaiting = typed !== null || pinned !== null
  const isSetup = 'setup' in (typed?.parsed ?? {})
  const canRun = plan !== undefined && (plan.refusal ? plan.refusal.kind === 'no-identity' : !plan.idle)
  // Run counts as consent only to a plan that is on screen, so until then a click would do nothing.
  const awaitsPlan =
    drawer === 'plan' && (plan?.isCommandOnly || (pinned !== null && !typed && held?.action !== pinned))

  return (
    <section className="command-bar" aria-label="Command" aria-busy={running !== null}>
      <div className="toolbar command-bar-row">
        <VerbMenu
          title={isTransient || isWaiting || running ? (plan?.title ?? 'Typed') : hasPicker ? form.label : 'Files'}
        />
        <EquivalentMark />
        <span className="prompt mono" aria-hidden />
        {typed ? <CommandLine line={typed.line} /> : <ShownCommand plan={plan} />}
        <Button
          look="quiet"
          className="effect"
          icon={SlidersHorizontal}
          title="Show the options and the list of changes"
          disabled={!plan && !hasPicker}
          aria-expanded={drawer === 'plan'}
          onClick={() => toggleDrawer('plan')}
        >
          {' '}
          <FileCount plan={plan} expectsPlan={hasPicker && !typed} />{' '}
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
        {isWaiting && !running && <Button icon={X} label="Cancel" onClick={release} />}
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
