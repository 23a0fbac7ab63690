// One set of stores serves every open repository. This puts one's state away and brings the next one's back.
import type { LateResult } from '../../../shared/ipc/desktop'
import { explainFailure } from '../../../shared/features/explain/failures'
import type { Workspace } from '../../../shared/model/repository'
import { api } from '../../data/bridge'
import { forgetCommitted } from '../changes/message'
import { useChanges } from '../changes/store'
import { useCommand, type Planned } from '../../actions/state/store'
import { repositoryName } from '../../data/repository-name'
import { clearNotices, notify, rootOf, useApp } from '../../data/app'
import { useLog } from '../timeline/store'
import { closeDialog } from '../../data/dialog'
import { setNews, useDesktop, type News } from './store'

interface Kept {
  changes: ReturnType<typeof useChanges.getState>
  view: ReturnType<typeof useApp.getState>['view']
}

const kept = new Map<string, Kept>()
/** By root: the run that is under way, even if nothing in the page waits for it any more. */
const lastRun = new Map<string, Planned>()

let coming: Workspace | null = null
let arriving = Promise.resolve()

export const isSwitching = (): boolean => coming !== null

function tell({ level, ...problem }: News): void {
  notify(level, problem)
  if (level === 'error') useCommand.setState({ drawer: 'log' })
}

const isBusy = (root: string | null) => useDesktop.getState().tabs.some((tab) => tab.root === root && tab.isBusy)

function enter(workspace: Workspace, liveOutput: string): void {
  const { isStarted, view } = useApp.getState()
  const [left, root] = [rootOf(useApp.getState()), rootOf({ workspace })]
  if (left !== null) kept.set(left, { changes: useChanges.getState(), view })
  const { tabs, news } = useDesktop.getState()
  for (const each of kept.keys()) if (!tabs.some((tab) => tab.root === each)) kept.delete(each)

  // No store may ask about the new repository with the old one's state, so nothing is open in between.
  useApp.setState({ workspace: root === null ? workspace : { kind: 'opening', root } })
  const own = kept.get(root ?? '')
  const running = (isBusy(root) && lastRun.get(root!)) || null
  useChanges.setState(own?.changes ?? useChanges.getInitialState())
  useCommand.setState({ ...useCommand.getInitialState(), running, canStop: running !== null })
  useLog.setState({ ...useLog.getInitialState(), liveOutput })
  closeDialog()
  if (isStarted) clearNotices()
  useApp.setState({ workspace, view: own?.view ?? 'changes' })
  document.title = root === null ? 'Pathlight' : `${repositoryName(root)} — Pathlight`
  if (root !== null && news[root]) tell(news[root])
  if (root !== null) setNews(root, undefined)
}

/** Waits until whatever was queued for the last repository has been turned away. */
async function arrive(): Promise<void> {
  document.body.inert = true
  try {
    for (;;) {
      const root = rootOf({ workspace: coming! })
      const arrival = await api.arrive(root)
      if (arrival && root === rootOf({ workspace: coming! })) return enter(coming!, arrival.output)
    }
  } finally {
    coming = null
    document.body.inert = false
  }
}

export function showWorkspace(workspace: Workspace): Promise<void> {
  if (coming) coming = workspace
  else if (rootOf({ workspace }) === rootOf(useApp.getState())) useApp.setState({ workspace })
  else {
    coming = workspace
    arriving = arrive()
  }
  return arriving
}

/** Call it once. */
export function keepTrackOfRuns(): void {
  useCommand.subscribe(({ running }, before) => {
    const root = rootOf(useApp.getState())
    if (root === null || running === before.running || isSwitching()) return
    if (running) lastRun.set(root, running)
    // The page also stops waiting when another repository is about to be shown.
    else if (!isBusy(root)) lastRun.delete(root)
  })
}

function newsOf(result: LateResult): News | undefined {
  if (result.kind === 'stepped') return undefined
  if (result.kind === 'threw' || result.kind === 'no-snapshot') return { level: 'warning', ...result.problem }
  if (result.kind === 'refused') return { level: 'warning', ...result.refusal }
  if (result.kind === 'stale')
    return {
      level: 'warning',
      message: 'The plan changed on the way, so the action was not carried through.',
      nextStep: 'Start it again.',
    }
  const { title, outcome, surprises, commands, output } = result.entry
  if (outcome === 'done' && surprises.length === 0) return { level: 'note', message: `${title}: done.` }
  if (outcome === 'halted') return { level: 'warning', message: `${title}: Git stopped halfway, as planned.` }
  const how = outcome === 'done' ? 'did not go as planned' : outcome === 'failed' ? 'failed' : 'was stopped'
  const cause = outcome === 'failed' ? explainFailure(commands, output) : null
  return { level: 'error', ...(cause ?? { message: `${title} ${how}.`, nextStep: 'The timeline has the details.' }) }
}

export function onLateResult(root: string, result: LateResult): void {
  const { action } = lastRun.get(root) ?? {}
  const isDone = result.kind === 'ran' && result.entry.outcome === 'done'
  if (isDone && action?.verb === 'commit') forgetCommitted(String(action.options.message), root)
  lastRun.delete(root)
  const news = newsOf(result)
  if (isSwitching() || root !== rootOf(useApp.getState())) return setNews(root, news)
  useCommand.setState({ running: null, canStop: false })
  if (news) tell(news)
}
