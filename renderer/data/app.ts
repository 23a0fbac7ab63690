import { create } from 'zustand'
import type { Action } from '../../shared/model/action'
import type { Backend } from '../../shared/model/backend'
import { NotTrustedError, RepositoryChangedError, toProblem, type Problem } from '../../shared/util/problem'
import type { RepositorySummary, Workspace } from '../../shared/model/repository'
import {
  DEFAULT_REPOSITORY_SETTINGS,
  DEFAULT_SETTINGS,
  type RepositorySettings,
  type Settings,
} from '../../shared/model/settings'
import { api } from './bridge'

const SUCCESS_MS = 5000

export interface Notice extends Problem {
  id: number
  level: 'error' | 'warning' | 'note'
  /** The action that the notice is the refusal of. */
  refused?: Action
}

interface AppState {
  isStarted: boolean
  platform: string
  backend: Backend
  settings: Settings
  workspace: Workspace
  repositorySettings: RepositorySettings
  notices: Notice[]
  isSettingsOpen: boolean
  view: 'changes' | 'history' | 'review' | 'learn'
}

export const useApp = create<AppState>(() => ({
  isStarted: false,
  platform: '',
  backend: 'git',
  settings: DEFAULT_SETTINGS,
  workspace: { kind: 'none' },
  repositorySettings: DEFAULT_REPOSITORY_SETTINGS,
  notices: [],
  isSettingsOpen: false,
  view: 'changes',
}))

export const generationOf = ({ workspace }: AppState): number => (workspace.kind === 'open' ? workspace.generation : 0)
export const rootOf = ({ workspace }: Pick<AppState, 'workspace'>): string | null =>
  workspace.kind === 'none' ? null : workspace.root
export const summaryOf = ({ workspace }: AppState): RepositorySummary | null =>
  workspace.kind === 'open' ? workspace.summary : null

let lastNoticeId = 0

export function dismiss(id: number): void {
  useApp.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }))
}

/** A note goes away by itself; anything else stays until it is dismissed or the next action starts. */
export function notify(level: Notice['level'], problem: Problem & Pick<Notice, 'refused'>): void {
  const id = ++lastNoticeId
  useApp.setState(({ notices }) => ({
    notices: [...notices.filter(({ message }) => message !== problem.message), { ...problem, id, level }],
  }))
  if (level === 'note') setTimeout(() => dismiss(id), SUCCESS_MS)
}

export const clearNotices = (): void => useApp.setState({ notices: [] })

export function reportError(error: unknown): void {
  // The window is about to show another repository, or to ask for trust.
  if (error instanceof RepositoryChangedError || error instanceof NotTrustedError) return
  notify('error', toProblem(error))
}

/** For work that a click starts and nothing waits for: its failure is shown. */
export function attempt(work: Promise<unknown>): void {
  work.catch(reportError)
}

export function changeSettings(changes: Partial<Settings>): void {
  useApp.setState(({ settings }) => ({ settings: { ...settings, ...changes } }))
  attempt(api.updateSettings(changes))
}

export function changeRepositorySettings(changes: Partial<RepositorySettings>): void {
  attempt(api.updateRepositorySettings(changes).then((repositorySettings) => useApp.setState({ repositorySettings })))
}

/** Such as "Ctrl+Enter". */
export const shortcut = (keys: string): string => `${useApp.getState().platform === 'darwin' ? '⌘' : 'Ctrl+'}${keys}`
