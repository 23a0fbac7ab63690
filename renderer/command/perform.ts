import type { JournalEntry } from '../../shared/journal'
import { countOf } from '../../shared/wording'
import { api } from '../api'
import { clearNotices, notify, useApp } from '../frame/store'
import { forgetCommitted } from '../changes/message'
import { clearNames } from '../changes/picker/names'
import { selectionOf, useChanges } from '../changes/store'
import { useLog } from '../log/store'
import { choosePreset, release, shownAction, useCommand, type Planned } from './store'
import { planOf } from './sync'
import { resolveAction, type ActionSource } from './useActionPreview'

/** A run that takes longer than this shows its output as it comes. */
const QUICK_RUN_MS = 1500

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
  // A verb that deletes must not stay armed for the next Run.
  if (isFromPicker && plan.destructive) choosePreset('Stage')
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
  const slow = setInterval(() => useLog.getState().liveOutput !== '' && showLog(), QUICK_RUN_MS)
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
    useCommand.setState({ running: null })
  }
}

/** Holds the action in the strip with its list of changes open, until Run or Escape. */
function review({ action }: Planned): void {
  const { held, typed, pinned } = useCommand.getState()
  const isHeld = typed !== null || held?.action === action
  useCommand.setState({ drawer: 'plan', pinned: isHeld ? pinned : action, inspected: null })
}

async function start(planned: Planned, wasReviewed: boolean): Promise<void> {
  const { refusal, idle, destructive, advice } = planned.plan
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
  if (destructive && !wasReviewed) return review(planned)
  await execute(planned)
}

/** For a button or a key: a harmless action runs at once, and one that overwrites or deletes shows its list first. */
export async function perform(source: ActionSource): Promise<void> {
  const action = await resolveAction(source)
  const { shown } = useCommand.getState()
  useCommand.setState({ typed: null })
  await start(shown?.action === action ? shown : await planOf(action), false)
}

export async function runShown(): Promise<void> {
  const { typed, shown, held, drawer } = useCommand.getState()
  // Enter can come before the last keystroke has been parsed.
  const parsed = typed && (await api.parseLine(typed.line))
  if (parsed && 'refusal' in parsed) return
  const action = parsed ? parsed.action : shownAction()
  if (!action) return
  const isOnScreen = shown !== null && JSON.stringify(shown.action) === JSON.stringify(action)
  await start(isOnScreen ? shown : await planOf(action), isOnScreen && drawer === 'plan' && held === shown)
}

export async function copyCommand(): Promise<void> {
  const action = shownAction()
  if (!action) return
  await api.copy(await api.planText(action, useApp.getState().settings.shell))
  notify('note', { message: 'The command is on the clipboard.' })
}
