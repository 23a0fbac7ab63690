import type { AppEvent } from '../../shared/ipc'
import { api, bridge } from '../api'
import { useChanges } from '../changes/store'
import { keepChangesFresh } from '../changes/sync'
import { useCommand } from '../command/store'
import { keepPlanFresh } from '../command/sync'
import { keepLogFresh, useLog } from '../log/store'
import { runMenuCommand } from '../palette/commands'
import { repositoryName } from './repository-name'
import { attempt, clearNotices, notify, rootOf, useApp } from './store'

function handle(event: AppEvent): void {
  if (event.kind === 'workspace') useApp.setState({ workspace: event.workspace })
  else if (event.kind === 'settings') useApp.setState({ settings: event.settings })
  else if (event.kind === 'problem') notify('error', event.problem)
  else if (event.kind === 'output')
    useLog.setState(({ liveOutput }) => ({ liveOutput: (liveOutput + event.text).slice(-8000) }))
  else if (event.kind === 'menu') runMenuCommand(event.command)
}

function enterRepository(root: string | null): void {
  useChanges.setState(useChanges.getInitialState())
  useCommand.setState(useCommand.getInitialState())
  useLog.setState(useLog.getInitialState())
  document.title = root ? `${repositoryName(root)} — Pathlight` : 'Pathlight'
  if (!root) return
  if (useApp.getState().isStarted) clearNotices()
  attempt(api.repositorySettings().then((repositorySettings) => useApp.setState({ repositorySettings })))
  attempt(api.presets().then((presets) => useCommand.setState({ presets })))
}

/** Joins the stores to the main process. */
export async function connect(): Promise<void> {
  useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && enterRepository(rootOf(state)))
  keepChangesFresh()
  keepPlanFresh()
  keepLogFresh()
  bridge.onEvent(handle)
  useApp.setState(await api.start())
  useApp.setState({ isStarted: true })
}
