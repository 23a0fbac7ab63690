import type { AppEvent, MenuCommand } from '../../shared/ipc'
import { api, bridge } from '../api'
import { loadList, saveList } from '../changes/picker/names'
import { setMode, useChanges } from '../changes/store'
import { keepChangesFresh } from '../changes/sync'
import { copyCommand, runShown } from '../command/perform'
import { toggleDrawer, useCommand } from '../command/store'
import { keepPlanFresh } from '../command/sync'
import { startEditing } from '../command/typed'
import { keepLogFresh, startStep, useLog } from '../log/store'
import { repositoryName } from './repository-name'
import { attempt, clearNotices, notify, rootOf, useApp } from './store'

const focus = (id: string) => document.getElementById(id)?.focus()

/** In a text field, Undo means the typing. */
function undoOrRedo(direction: 'undo' | 'redo'): Promise<void> {
  return document.activeElement?.matches('textarea, input:not([type=checkbox])')
    ? api.editText(direction)
    : startStep(direction)
}

function pickBy(mode: 'pattern' | 'names'): void {
  setMode(mode)
  focus('picker-field')
}

const MENU: Record<Exclude<MenuCommand, 'settings'>, () => unknown> = {
  'pick-pattern': () => pickBy('pattern'),
  'pick-names': () => pickBy('names'),
  'edit-command': startEditing,
  'copy-command': copyCommand,
  run: runShown,
  'write-message': () => focus('commit-message'),
  undo: () => undoOrRedo('undo'),
  redo: () => undoOrRedo('redo'),
  'toggle-log': () => toggleDrawer('log'),
  'load-list': loadList,
  'save-list': saveList,
}

function handle(event: AppEvent): void {
  if (event.kind === 'workspace') useApp.setState({ workspace: event.workspace })
  else if (event.kind === 'settings') useApp.setState({ settings: event.settings })
  else if (event.kind === 'problem') notify('error', event.problem)
  else if (event.kind === 'output')
    useLog.setState(({ liveOutput }) => ({ liveOutput: (liveOutput + event.text).slice(-8000) }))
  else if (event.command === 'settings') useApp.setState({ isSettingsOpen: true })
  else if (useApp.getState().workspace.kind === 'open' && !document.querySelector('dialog[open]')) {
    attempt(Promise.resolve(MENU[event.command]()))
  }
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
