import type { Action } from '../../shared/action'
import type { JournalEntry } from '../../shared/journal'
import { Queue } from '../../shared/queue'
import { countOf } from '../../shared/wording'
import { api } from '../api'
import { clearNotices, notify, useApp } from '../frame/store'
import { forgetCommitted } from '../changes/message'
import { clearNames } from '../changes/picker/names'
import { selectionOf, useChanges } from '../changes/store'
import { useLog } from '../log/store'
import { choosePreset, isEveryday, release, shownAction, useCommand, type Planned } from './store'
import { planOf } from './sync'
import { resolveAction, type ActionSource } from './useActionPreview'

/** A run that takes longer than this shows its output as it comes, and can be stopped. */
const QUICK_RUN_MS = 1500

const turns = new Queue()

const isSame = (a: Action, b: Action) => JSON.stringify(a) === JSON.stringify(b)

function showLog(): void {
  useCommand.setState({ drawer: 'log', inspected: null })
}

function afterRun({ action, plan }: Planned, entry: JournalEntry): void {
  if (entry.outcome !== 'done') {
    useCommand.setState({ pinned: null })
    return showLog()
  }
  if (action.verb === 'commit') forgetCommitted(String(action.options.message))
  const isFromPicker = action.options === useCommand.getState().form.options
  if (action.selection === selectionOf(useChanges.getState())) clearNames()
  release()
  // A verb that deletes, or options that were meant for once, must not stay armed for the next Run.
  if (isFromPicker && (plan.destructive || !isEveryday(useCommand.getState().form))) choosePreset('Stage')
  if (entry.surprises.length > 0) {
    notify('warning', { message: 'The result differs from the plan.', nextStep: 'The log lists each difference.' })
    showLog()
  } else if (plan.destructive || action.verb === 'commit') {
    notify('note', {
      message: `${entry.title}: ${countOf(entry.files, 'file')}.`,
      nextStep: entry.undo === 'available' ? 'You can undo it.' : undefined,
    })
  }
}

/** Runs a plan that the user has seen. True if it ran and succeeded. */
export async function execute(planned: Planned, withoutSnapshot = false): Promise<boolean> {
  clearNotices()
  useLog.setState({ liveOutput: '' })
  useCommand.setState({ running: planned, hovered: null })
  const { drawer } = useCommand.getState()
  const slow = setInterval(() => {
    useCommand.setState({ canStop: true })
    if (useLog.getState().liveOutput !== '') showLog()
  }, QUICK_RUN_MS)
  try {
    const result = await api.run(planned.action, { fingerprint: planned.plan.fingerprint, withoutSnapshot })
    useCommand.setState({ drawer })
    if (result.kind === 'ran') afterRun(planned, result.entry)
    else if (result.kind === 'refused') notify('error', result.refusal)
    else if (result.kind === 'no-snapshot')
      useCommand.setState({ question: { kind: 'no-snapshot', problem: result.problem, planned } })
    else {
      notify('warning', {
        message: 'The repository changed, and so did the plan.',
        nextStep: 'Nothing has run. Check the new plan.',
      })
      review(planned)
    }
    return result.kind === 'ran' && result.entry.outcome === 'done'
  } finally {
    clearInterval(slow)
    useCommand.setState({ running: null, canStop: false })
  }
}

/** Holds the action in the strip with its list of changes open, until Run or Escape. */
function review({ action }: Planned): void {
  const { held, typed, pinned } = useCommand.getState()
  const isHeld = typed !== null || held?.action === action
  useCommand.setState({ drawer: 'plan', pinned: isHeld ? pinned : action, inspected: null })
}

async function start(planned: Planned, wasReviewed: boolean): Promise<void> {
  const { refusal, idle, destructive, needsReview, advice } = planned.plan
  const { mutedAdvice } = useApp.getState().settings
  if (useCommand.getState().running) return
  if (refusal?.kind === 'no-identity')
    return useCommand.setState({ question: { kind: 'identity', then: planned.action } })
  if (refusal) return notify('error', refusal)
  if (idle)
    return notify('note', {
      message: 'There is nothing to do.',
      nextStep: advice.find(({ id }) => !mutedAdvice.includes(id))?.message,
    })
  if ((destructive || needsReview) && !wasReviewed) return review(planned)
  await execute(planned)
}

/** For a button or a key: a harmless action runs at once, and one that overwrites or deletes shows its list first. */
export async function perform(source: ActionSource): Promise<void> {
  const action = await resolveAction(source)
  const { shown, running } = useCommand.getState()
  // The second half of a double click is dropped; a click on something else waits its turn.
  if (running && isSame(running.action, action)) return
  useCommand.setState({ typed: null })
  await turns.add(async () => start(shown?.action === action && !running ? shown : await planOf(action), false))
}

export async function runShown(): Promise<void> {
  const { typed, shown, held, drawer, running } = useCommand.getState()
  if (running) return
  // Enter can come before the last keystroke has been parsed.
  const parsed = typed && (await api.parseLine(typed.line))
  if (parsed && 'refusal' in parsed) return
  const action = parsed ? parsed.action : shownAction()
  if (!action) return
  const isOnScreen = shown !== null && isSame(shown.action, action)
  const wasReviewed = isOnScreen && drawer === 'plan' && held === shown
  await turns.add(async () => start(isOnScreen ? shown : await planOf(action), wasReviewed))
}

export async function copyCommand(): Promise<void> {
  const action = shownAction()
  if (!action) return
  await api.copy(await api.planText(action, useApp.getState().settings.shell))
  notify('note', { message: 'The command is on the clipboard.' })
}
