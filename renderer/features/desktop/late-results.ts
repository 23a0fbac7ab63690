import type { LateResult } from '../../../shared/ipc/desktop'
import { wasCancelledInEditor } from '../../../shared/features/command/edited-file'
import { explainFailure } from '../../../shared/features/explain/failures'
import { showOutput } from '../../actions/state/store'
import { useApp, shownRoot } from '../../data/app'
import { notify } from '../../data/notices'
import { useRun, endRun } from '../../actions/state/run'
import { runListeners } from '../../actions/slots'
import { useDesktop, setUnseen, type Outcome } from './store'

function showOutcome({ level, ...problem }: Outcome): void {
  notify(level, problem)
  if (level === 'error') showOutput()
}

/** On coming back to a repository whose run has ended meanwhile. */
export function showUnseenOutcome(): void {
  const root = shownRoot()
  const outcome = root !== null && useDesktop.getState().unseen[root]
  if (!outcome) return
  showOutcome(outcome)
  setUnseen(root, undefined)
}

function outcomeOf(result: LateResult): Outcome | undefined {
  if (result.kind === 'stepped') return undefined
  if ('problem' in result) return { level: 'warning', ...result.problem }
  if (result.kind === 'refused') return { level: 'warning', ...result.refusal }
  if (result.kind === 'stale')
    return {
      level: 'warning',
      message: 'The plan changed on the way, so the action was not carried through.',
      nextStep: 'Start it again.',
    }
  const { title, outcome, surprises, commands, output } = result.entry
  if (outcome === 'done' && surprises.length === 0) return { level: 'note', message: `${title}: done.` }
  if (wasCancelledInEditor(result.entry)) return { level: 'note', message: `${title}: cancelled in the editor.` }
  if (outcome === 'halted') return { level: 'warning', message: `${title}: Git stopped halfway, as planned.` }
  const how = outcome === 'done' ? 'did not go as planned' : outcome === 'failed' ? 'failed' : 'was stopped'
  const cause = outcome === 'failed' ? explainFailure(commands, output) : null
  return { level: 'error', ...(cause ?? { message: `${title} ${how}.`, nextStep: 'The details are below.' }) }
}

/** The end of a run that the page stopped waiting for, because it switched to another repository or was reloaded. */
export function onLateResult(root: string, result: LateResult): void {
  const { running } = useRun.getState(root)
  if (running && result.kind === 'ran' && result.entry.outcome === 'done')
    for (const listener of runListeners.values) listener(running, root)
  endRun(root)
  const outcome = outcomeOf(result)
  if (useApp.getState().isSwitching || root !== shownRoot()) setUnseen(root, outcome)
  else if (outcome) showOutcome(outcome)
}
