import type { PlanSummary, TypedCommand } from '../../../shared/model/plan'
import { visible } from '../../../shared/util/bytes'
import { describeProblem } from '../../../shared/util/problem'
import { summaryOf, useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CommandText } from '../command-text/CommandText'
import { ErrorHelp } from '../controls/ErrorHelp'
import { AdviceList } from '../pathspec/AdviceList'
import { pickerSlot } from '../slots'
import { takeOffer } from '../state/perform'
import { usePlans } from '../state/plans'
import { useRun } from '../state/run'
import { useParsedCommand } from '../state/shown-action'
import { OUTPUT_DRAWER, PLAN_DRAWER, READ_DRAWER, isWaitingForRun, showPlanOf, useCommand } from '../state/store'
import { Offers } from './Offers'
import { keepFocus, repairTyped, setLine } from './typed'

function Corrections({ lines }: { lines: string[] }) {
  return (
    lines.length > 0 && (
      <ul className="offers corrections" aria-label="Corrections">
        {lines.map((line) => (
          <li key={line} className="toolbar">
            <Button small title="Put this into the command bar" onMouseDown={keepFocus} onClick={() => setLine(line)}>
              <code className="truncate">{visible(line)}</code>
            </Button>
          </li>
        ))}
      </ul>
    )
  )
}

function Aliases({ parsed }: { parsed: TypedCommand | null }) {
  const aliases = new Map(parsed && 'aliases' in parsed ? parsed.aliases?.map(({ name, value }) => [name, value]) : [])
  return [...aliases].map(([name, value]) => (
    <Callout key={name} level="note">
      <code>{visible(name)}</code> is your alias for <code>{visible(value)}</code>
    </Callout>
  ))
}

/** Why the command would not run, and what to know before it does. */
export function Remarks({ plan, isTransient }: { plan: PlanSummary | undefined; isTransient: boolean }) {
  const line = useCommand((state) => state.typed)
  const parsed = useParsedCommand()
  const drawer = useCommand((state) => state.drawer)
  const isAboveOutput = line !== null && (drawer === READ_DRAWER || drawer === OUTPUT_DRAWER)
  const isDocked = (drawer === PLAN_DRAWER || isAboveOutput) && !isTransient
  const isFromPicker = useCommand((state) => !isWaitingForRun(state)) && !isTransient
  const action = usePlans(({ held }) => held?.action ?? null)
  const hasConflicts = useApp((state) => Boolean(summaryOf(state)?.conflictedFiles))
  const isRunning = useRun((state) => state.running !== null)
  const canWait = hasConflicts && plan?.needsReview && !plan.destructive && !isDocked && (isFromPicker || isTransient)
  const refusal = parsed && 'refusal' in parsed ? parsed.refusal : plan?.refusal
  // The picker already shows a mistake in its pattern, and an empty commit message needs no remark.
  const isShownElsewhere =
    refusal?.kind === 'invalid' ? !parsed : refusal?.kind === 'incomplete' && (isTransient || plan?.shell === '')
  const advice = [...(parsed && 'advice' in parsed ? parsed.advice : []), ...(plan?.advice ?? [])]
  const askRemote = isTransient ? null : plan?.askRemote
  const askButton = askRemote && (
    <Button small onClick={() => showPlanOf(askRemote.action)}>
      {askRemote.label}
    </Button>
  )
  // An alias's value is the reason for a shell alias, and the panel of a read has the command.
  const isToldByAlias = Boolean(parsed && 'aliases' in parsed && parsed.aliases?.length) && plan?.certainty !== 'exact'
  const reason = plan && !plan.picker && !isRunning && drawer !== PLAN_DRAWER && plan.noPreview?.reason
  return (
    <div
      className={`remarks ${isTransient ? 'transient' : ''} ${isDocked ? 'docked' : ''} ${canWait ? 'can-wait' : ''}`}
    >
      {refusal && (!isShownElsewhere || askButton) && (
        <Callout
          level={refusal.kind === 'incomplete' || refusal.kind === 'needs-git' ? 'note' : 'error'}
          actions={askButton}
        >
          {describeProblem(refusal)}
          {!isTransient && <ErrorHelp text={refusal.message} action={action} offers={plan?.offers} />}
        </Callout>
      )}
      {parsed && 'refusal' in parsed && <Corrections lines={parsed.corrections ?? []} />}
      <AdviceList advice={advice} onRepair={parsed ? repairTyped : undefined} />
      {plan && !isTransient && <Offers offers={plan.offers} take={takeOffer} />}
      <Aliases parsed={parsed} />
      {parsed && plan?.shell && plan.shell !== line?.trim() && !refusal && !isToldByAlias && (
        <Callout level="note">
          Runs as <CommandText text={plan.shell} omittedLines={plan.omittedLines} />
        </Callout>
      )}
      {reason && !refusal && !isToldByAlias && <Callout level="note">{visible(reason)}</Callout>}
      {plan?.opensEditor && !refusal && !isRunning && <Callout level="note">Run opens the editor first.</Callout>}
      {isFromPicker && plan && pickerSlot.values.map((picker, at) => <picker.Remarks key={at} />)}
      {plan?.byHand && (
        <Callout level="note">
          In a terminal you would pick these lines with <CommandText text={plan.byHand} />
        </Callout>
      )}
    </div>
  )
}
