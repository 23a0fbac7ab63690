import type { Action } from '../../../shared/model/action'
import type { Offer, Picker, PlanSummary } from '../../../shared/model/plan'
import { Queue } from '../../../shared/util/queue'
import { RepositoryChangedError } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { useApp, shortcut, shownRoot } from '../../data/app'
import { attempt, clearNotices, notify } from '../../data/notices'
import { alwaysShowPlanSlot, pickerOpenerSlot, readerSlot, setupFormSlot } from '../slots'
import {
  useCommand,
  closeOutput,
  showOutput,
  resetCommandBar,
  showPlanOf,
  PLAN_DRAWER,
  READ_DRAWER,
  type Consent,
  type Planned,
} from './store'
import { planOf, currentPlans } from './plans'
import { resolveAction, type ActionSource } from './useActionPreview'
import { afterRun } from './after-run'
import { chosenAction, isSameAction, pointedAction, shownAction } from './shown-action'
import { setPointerResting } from './pointer'
import { useRun, endRun } from './run'
import { onScreen } from './on-screen'

/** A run that takes longer than this shows its output as it comes, and can be stopped. */
const QUICK_RUN_MS = 1500

const FETCHED_MORE = { message: 'The fetch brought something new.', nextStep: 'Check the plan for bringing it in.' }
const FIRST_PART_RAN = { message: 'The first commands have run.', nextStep: 'Check the plan of the rest.' }

const runQueue = new Queue()

const alwaysShowsPlan = () =>
  useApp.getState().settings.alwaysShowPlan || alwaysShowPlanSlot.values.some((isOn) => isOn())

const isShownFirst = ({ needsReview, changesMuch }: PlanSummary) => needsReview || (changesMuch && alwaysShowsPlan())

/** The plan of an action that follows another, if it may run at once. Otherwise its plan opens. */
async function planToFollow(action: Action): Promise<Planned | null> {
  const planned = alwaysShowsPlan() ? null : await planOf(action)
  const plan = planned?.plan
  if (plan?.certainty === 'exact' && !(plan.refusal || plan.picker || plan.idle || plan.needsReview)) return planned
  resetCommandBar()
  review({ action })
  return null
}

/** Runs a plan that the user has seen, or need not see. True if it ran and succeeded. */
export async function execute(planned: Planned, consent: Consent = {}): Promise<boolean> {
  clearNotices()
  closeOutput()
  const root = shownRoot()!
  useRun.setState({ running: planned, output: '' })
  useCommand.setState({ hovered: null })
  const { drawer } = useCommand.getState()
  if (planned.plan.certainty === 'unknown') showOutput()
  const slow = setInterval(() => {
    useRun.setState({ canStop: true })
    // A transfer has its progress bar.
    if (useRun.getState().output !== '' && !planned.plan.isTransfer) showOutput()
  }, QUICK_RUN_MS)
  let goesOnInBackground = false
  let rest: Planned | null = null
  try {
    const result = await api.run(planned.action, {
      fingerprint: planned.plan.fingerprint,
      withoutSnapshot: false,
      ...consent,
    })
    // The output of an earlier read may no longer be true.
    useCommand.setState({ drawer: drawer === READ_DRAWER ? null : drawer })
    if (result.kind === 'ran') afterRun(planned, result.entry, root)
    else if (result.kind === 'refused') notify('error', { ...result.refusal, refused: planned.action })
    else if (result.kind === 'no-snapshot' || result.kind === 'needs-room')
      useCommand.setState({ question: { ...result, planned, consent } })
    else if (result.next) {
      rest = await planToFollow(result.next)
      if (!rest) notify('note', 'commands' in planned.action ? FIRST_PART_RAN : FETCHED_MORE)
    } else {
      notify('warning', {
        message: 'The repository changed, and so did the plan.',
        nextStep: 'Nothing has run. Check the new plan.',
      })
      review(planned)
    }
    if (!rest) return result.kind === 'ran' && result.entry.outcome === 'done'
  } catch (error) {
    goesOnInBackground = error instanceof RepositoryChangedError
    throw error
  } finally {
    clearInterval(slow)
    if (!goesOnInBackground) endRun(root)
  }
  return execute(rest)
}

/** Holds the action in the command bar with its list of changes open, until Run or Escape. */
function review({ action }: Pick<Planned, 'action'>): void {
  const { typed, pinned } = useCommand.getState()
  const isHeld = typed !== null || currentPlans().held?.action === action
  useCommand.setState({ drawer: PLAN_DRAWER, pinned: isHeld ? pinned : action, inspected: null })
}

async function openPicker(picker: Picker): Promise<void> {
  clearNotices()
  await pickerOpenerSlot.values[0]!(picker)
  resetCommandBar()
  useCommand.setState({ drawer: null })
}

async function start(planned: Planned, wasReviewed: boolean): Promise<void> {
  const { refusal, idle, advice, certainty, picker, askRemote } = planned.plan
  const { mutedAdvice } = useApp.getState().settings
  if (useRun.getState().running) return
  if (refusal?.kind === 'no-identity')
    return useCommand.setState({ question: { kind: 'identity', then: planned.action } })
  if (askRemote) return showPlanOf(askRemote.action)
  // The plan shows which files block the action, and the options.
  if (refusal && planned.plan.offers.length + planned.plan.rows > 0) return review(planned)
  if (refusal) return notify('error', { ...refusal, refused: planned.action })
  // Not awaited: a long read must not hold up the actions behind it.
  if (certainty === 'read') return attempt(readerSlot.values[0]!(planned))
  if (picker) return openPicker(picker)
  if (certainty === 'unknown') return useCommand.setState({ question: { kind: 'no-preview', planned } })
  if (idle)
    return notify('note', {
      message: 'There is nothing to do.',
      nextStep: advice.find(({ id }) => !mutedAdvice.includes(id))?.message,
    })
  if (isShownFirst(planned.plan) && !wasReviewed) return review(planned)
  await execute(planned)
}

/** For a button or a key: the action runs at once, unless its plan has to be shown first. */
export async function perform(source: ActionSource): Promise<void> {
  const action = await resolveAction(source)
  const { shown } = currentPlans()
  const { running } = useRun.getState()
  // The second half of a double click is dropped; a click on something else waits its turn.
  if (running && isSameAction(running.action, action)) return
  useCommand.setState({ typed: null })
  await runQueue.add(async () =>
    start(shown?.action === action && !shown.isPending && !running ? shown : await planOf(action), false),
  )
}

/** Takes an option that a refusal offers. The refused action follows it, if the option says so. */
export async function takeOffer({ action, then }: Offer): Promise<void> {
  resetCommandBar()
  if (!then) return perform(action)
  await runQueue.add(async () => {
    const planned = await planOf(action)
    if (planned.plan.refusal) return notify('error', planned.plan.refusal)
    const next = (await execute(planned)) && (await planToFollow(then))
    if (next) await execute(next)
  })
}

async function openSetupForm(setup: Action): Promise<void> {
  resetCommandBar()
  await setupFormSlot.values[0]?.(setup)
}

export async function runShown(): Promise<void> {
  const { typed } = useCommand.getState()
  const { shown, held } = currentPlans()
  const isPlanOpen = onScreen.has('plan')
  if (useRun.getState().running || !onScreen.has('command bar')) return
  // The shown command is not the key's to run, and the chosen one is out of sight.
  if (pointedAction()) {
    setPointerResting(true)
    return notify('note', {
      message: 'Nothing has run: that command was only under the pointer.',
      nextStep: chosenAction() ? `The command bar now shows what ${shortcut('Enter')} runs.` : 'Click to run it.',
    })
  }
  if (typed !== null && !/^\s*(git)?\s*$/.test(typed)) attempt(api.rememberCommand(typed.trim()))
  // Enter can come before the last keystroke has been parsed.
  const parsed = typed === null ? null : await api.parseLine(typed)
  if (parsed && 'refusal' in parsed) return parsed.setup && openSetupForm(parsed.setup)
  const action = parsed ? parsed.action : chosenAction()
  if (!action) return
  const isOnScreen = shown !== null && !shown.plan.isCommandOnly && isSameAction(shown.action, action)
  const wasReviewed = isOnScreen && isPlanOpen && held === shown
  await runQueue.add(async () => start(isOnScreen ? shown : await planOf(action), wasReviewed))
}

export async function copyCommand(): Promise<void> {
  const action = shownAction()
  if (!action) return
  await api.copy(await api.textToCopy(action, useApp.getState().settings.shell, shownRoot() ?? ''))
  notify('note', { message: 'The command is on the clipboard.' })
}
