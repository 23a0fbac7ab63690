import type { Action } from '../../../shared/model/action'
import { explainFailure } from '../../../shared/features/explain/failures'
import type { JournalEntry } from '../../../shared/model/journal'
import type { Offer } from '../../../shared/model/plan'
import { Queue } from '../../../shared/util/queue'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { clearNotices, notify, useApp } from '../../data/app'
import { forgetCommitted } from '../../features/changes/message'
import { clearNames } from '../../features/changes/picker/names'
import { selectionOf, useChanges } from '../../features/changes/store'
import { useLog } from '../../features/timeline/store'
import { showClone } from '../../features/remotes/CloneDialog'
import { showInit } from '../../features/remotes/InitDialog'
import { choosePreset, isEveryday, release, shownAction, useCommand, type Planned } from './store'
import { isSameAction, planOf } from './plans'
import { resolveAction, type ActionSource } from './useActionPreview'

/** A run that takes longer than this shows its output as it comes, and can be stopped. */
const QUICK_RUN_MS = 1500

const turns = new Queue()

function showLog(): void {
  useCommand.setState({ drawer: 'log', inspected: null })
}

function afterRun({ action, plan }: Planned, entry: JournalEntry): void {
  if (entry.outcome === 'halted' || (entry.outcome === 'done' && plan.conflicts > 0)) {
    release()
    useApp.setState({ view: 'changes' })
    const message = plan.conflicts > 0 ? `${countOf(plan.conflicts, 'file')} to resolve.` : 'Git stopped halfway.'
    return notify('note', { message: `${entry.title}: ${message}`, nextStep: 'You can undo it.' })
  }
  if (entry.outcome !== 'done') {
    const problem = entry.outcome === 'failed' && explainFailure(entry.commands, entry.output)
    if (problem) notify('error', problem)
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
    notify('warning', { message: 'The result differs from the plan.', nextStep: 'The timeline lists each difference.' })
    showLog()
  } else if (plan.destructive || plan.moves.length > 0 || action.verb === 'commit') {
    notify('note', {
      message: entry.files > 0 ? `${entry.title}: ${countOf(entry.files, 'file')}.` : `${entry.title}: done.`,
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
    // A transfer has its progress bar.
    if (useLog.getState().liveOutput !== '' && !['fetch', 'pull', 'push'].includes(planned.action.verb)) showLog()
  }, QUICK_RUN_MS)
  try {
    const result = await api.run(planned.action, { fingerprint: planned.plan.fingerprint, withoutSnapshot })
    useCommand.setState({ drawer })
    if (result.kind === 'ran') afterRun(planned, result.entry)
    else if (result.kind === 'refused') notify('error', { ...result.refusal, refused: planned.action })
    else if (result.kind === 'no-snapshot')
      useCommand.setState({ question: { kind: 'no-snapshot', problem: result.problem, planned } })
    else if (result.next) {
      notify('note', { message: 'The fetch brought something new.', nextStep: 'Check the plan for bringing it in.' })
      release()
      review({ action: result.next })
    } else {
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

/** Holds the action in the command bar with its list of changes open, until Run or Escape. */
function review({ action }: Pick<Planned, 'action'>): void {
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
  // Its plan shows what is in the way, and the options.
  if (refusal && planned.plan.offers.length + planned.plan.rows > 0) return review(planned)
  if (refusal) return notify('error', { ...refusal, refused: planned.action })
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
  if (running && isSameAction(running.action, action)) return
  useCommand.setState({ typed: null })
  await turns.add(async () =>
    start(shown?.action === action && !shown.isPending && !running ? shown : await planOf(action), false),
  )
}

/** Takes a way out. What it was a way to comes up again afterwards. */
export async function takeOffer({ action, then }: Offer): Promise<void> {
  release()
  if (!then) return perform(action)
  await turns.add(async () => {
    const planned = await planOf(action)
    if (planned.plan.refusal) notify('error', planned.plan.refusal)
    else if (await execute(planned)) review({ action: then })
  })
}

async function handToForm(setup: Action): Promise<void> {
  release()
  await (setup.verb === 'clone' ? showClone(setup) : showInit(setup))
}

export async function runShown(): Promise<void> {
  const { typed, shown, held, drawer, running } = useCommand.getState()
  if (running) return
  // Enter can come before the last keystroke has been parsed.
  const parsed = typed && (await api.parseLine(typed.line))
  if (parsed && 'refusal' in parsed) return parsed.setup && handToForm(parsed.setup)
  const action = parsed ? parsed.action : shownAction()
  if (!action) return
  const isOnScreen = shown !== null && !shown.plan.isCommandOnly && isSameAction(shown.action, action)
  const wasReviewed = isOnScreen && drawer === 'plan' && held === shown
  await turns.add(async () => start(isOnScreen ? shown : await planOf(action), wasReviewed))
}

export async function copyCommand(): Promise<void> {
  const action = shownAction()
  if (!action) return
  await api.copy(await api.planText(action, useApp.getState().settings.shell))
  notify('note', { message: 'The command is on the clipboard.' })
}
