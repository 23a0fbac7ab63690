import { create } from 'zustand'
import type { Backend } from '../../shared/model/backend'
import { DEFAULT_SETTINGS, type Settings } from '../../shared/model/settings'
import type { Workspace, RepositorySummary } from '../../shared/model/repository'
import type { Tab } from '../../shared/ipc/desktop'
import { visible } from '../../shared/util/bytes'

interface AppState {
  isStarted: boolean
  platform: string
  backend: Backend
  settings: Settings
  /** The repository that is shown. */
  workspace: Workspace
  /** Every repository that is open. */
  tabs: Tab[]
  /** The main process has moved on to another repository, and `workspace` is still the old one. */
  isSwitching: boolean
}

export const useApp = create<AppState>(() => ({
  isStarted: false,
  platform: '',
  backend: 'git',
  settings: DEFAULT_SETTINGS,
  workspace: { kind: 'none' },
  tabs: [],
  isSwitching: false,
}))

export const rootOf = ({ workspace }: Pick<AppState, 'workspace'>): string | null =>
  workspace.kind === 'none' ? null : workspace.root

/** The number of the repository's state, which grows with each refresh. Null while it cannot be asked anything. */
export const generationOf = ({ workspace, isSwitching }: AppState): number | null =>
  workspace.kind === 'open' && !isSwitching ? workspace.generation : null

export const summaryOf = ({ workspace }: AppState): RepositorySummary | null =>
  workspace.kind === 'open' ? workspace.summary : null

/** Whether a run or an undo of this window is under way in the shown repository. */
export const isBusy = (state: AppState): boolean => state.tabs.some((tab) => tab.isBusy && tab.root === rootOf(state))

export const shownRoot = (): string | null => rootOf(useApp.getState())
export const currentBranch = (): string | null => summaryOf(useApp.getState())?.branch.name ?? null
export const headCommit = (): string | null => summaryOf(useApp.getState())?.branch.commit ?? null

/** What a merge, a rebase or a reset would move, for labels. */
export const headName = (): string => visible(currentBranch() ?? 'HEAD')

/** Such as "Ctrl+Enter". */
export const shortcut = (keys: string): string => `${useApp.getState().platform === 'darwin' ? '⌘' : 'Ctrl+'}${keys}`

export const hasLocalEdits = (app: AppState): boolean => Boolean(summaryOf(app)?.changedFiles)
