import type { AppEvent } from '../../shared/ipc'
import { api, bridge } from '../data/bridge'
import { keepChangesFresh } from '../features/changes/queries'
import { keepPlanFresh } from '../actions/state/plans'
import { keepEditsFresh } from '../features/conflicts/edits'
import { useDesktop } from '../features/desktop/store'
import { isSwitching, keepTrackOfRuns, onLateResult, showWorkspace } from '../features/desktop/late-results'
import { loadGrammarSoon } from '../actions/command-text/useWordHelp'
import { keepLessonFresh } from '../features/learn/queries'
import { keepLogFresh, useLog } from '../features/timeline/store'
import { runMenuCommand } from './commands'
import { keepSidebarAside } from './sidebar-layout'
import { keepRefsFresh } from '../features/refs/store'
import { importWhenOpen } from '../features/review/import-when-open'
import { keepReviewFresh } from '../features/review/queries'
import { attempt, notify, useApp } from '../data/app'

function handle(event: AppEvent): void {
  if (event.kind === 'workspace') attempt(showWorkspace(event.workspace))
  else if (event.kind === 'tabs') useDesktop.setState({ tabs: event.tabs })
  else if (event.kind === 'late-result') onLateResult(event.root, event.result)
  else if (event.kind === 'settings') useApp.setState({ settings: event.settings })
  else if (event.kind === 'problem') notify('error', event.problem)
  else if (event.kind === 'patches') importWhenOpen(event.paths, event.root)
  else if (event.kind === 'output')
    useLog.setState(({ liveOutput }) => ({ liveOutput: (liveOutput + event.text).slice(-8000) }))
  else if (event.kind === 'menu' && (!isSwitching() || event.command.endsWith('-repository')))
    runMenuCommand(event.command)
}

function onOpened(): void {
  attempt(api.repositorySettings().then((repositorySettings) => useApp.setState({ repositorySettings })))
}

/** Text that is laid out before its font is there has the system look for another, and is then laid out again. */
const loadFonts = () =>
  Promise.allSettled(['Inter Latin', 'JetBrains Mono Latin'].map((name) => document.fonts.load(`1em "${name}"`)))

/** Joins the stores to the main process. */
export async function connect(): Promise<void> {
  useApp.subscribe(
    ({ workspace }, before) => workspace.kind === 'open' && before.workspace.kind !== 'open' && onOpened(),
  )
  keepChangesFresh()
  keepPlanFresh()
  keepLogFresh()
  keepEditsFresh()
  keepLessonFresh()
  keepRefsFresh()
  keepReviewFresh()
  keepSidebarAside()
  keepTrackOfRuns()
  loadGrammarSoon()
  bridge.onEvent(handle)
  const fonts = loadFonts()
  const { workspace, ...rest } = await api.start()
  useApp.setState(rest)
  await showWorkspace(workspace)
  await fonts
  useApp.setState({ isStarted: true })
}
