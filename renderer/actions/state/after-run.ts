// What the window says and shows when a run has ended.
import { wasCancelledInEditor } from '../../../shared/features/command/edited-file'
import { explainFailure } from '../../../shared/features/explain/failures'
import type { JournalEntry } from '../../../shared/model/journal'
import { countOf } from '../../../shared/util/wording'
import { notify } from '../../data/notices'
import { revealView, HOME_VIEW } from '../../data/views'
import { runListeners, undoSlot } from '../slots'
import { choosePreset, needsNoForm } from './presets'
import { useCommand, showOutput, resetCommandBar, type Planned } from './store'

function notifyOf({ id, title, undo }: JournalEntry, what: string): void {
  const buttons = [{ label: 'Undo', run: () => undoSlot.values[0]!(id) }]
  notify('note', { message: `${title}: ${what}`.trimEnd(), ...(undo === 'available' && { buttons, undoes: id }) })
}

export function afterRun({ action, plan }: Planned, entry: JournalEntry, root: string): void {
  const outcome = entry.outcome === 'halted' && plan.stopsWithAnswer ? 'done' : entry.outcome
  if (outcome === 'halted' || (outcome === 'done' && plan.conflicts > 0)) {
    resetCommandBar()
    revealView(HOME_VIEW)
    const message = plan.conflicts > 0 ? `${countOf(plan.conflicts, 'file')} to resolve.` : 'Git stopped halfway.'
    return notifyOf(entry, message)
  }
  if (wasCancelledInEditor(entry)) {
    resetCommandBar()
    const nextStep = entry.undo === 'available' ? 'You can undo what Git had done by then.' : 'Nothing has changed.'
    return notify('note', { message: `${entry.title}: cancelled in the editor.`, nextStep })
  }
  if (outcome !== 'done') {
    const problem = outcome === 'failed' && explainFailure(entry.commands, entry.output)
    if (problem) notify('error', problem)
    useCommand.setState({ pinned: null })
    return showOutput()
  }
  const isFromPicker = action.options === useCommand.getState().form.options
  for (const listener of runListeners.values) listener({ action, plan }, root)
  resetCommandBar()
  // A verb that deletes, or options that were meant for once, must not stay selected for the next Run.
  if (isFromPicker && (plan.destructive || !needsNoForm(useCommand.getState().form))) choosePreset('Stage')
  if (entry.surprises.length > 0) {
    notify('warning', { message: 'The result differs from the plan.', nextStep: 'Each difference is listed below.' })
    return showOutput()
  }
  const showsOutput = plan.certainty === 'unknown' || ('commands' in action && entry.output.trim() !== '')
  if (showsOutput) showOutput()
  if (plan.changesMuch || (!showsOutput && (plan.destructive || plan.moves.length > 0 || plan.recordsCommit)))
    notifyOf(entry, `${entry.files > 0 ? countOf(entry.files, 'file') : 'done'}. ${plan.result}`)
}
