import type { BrowserWindow } from 'electron'
import type { OpenRepositories } from '../../main/session/open-repositories'
import type { Repository } from '../../main/session/repository'
import type { UserData } from '../../main/session/user-data'
import type { AppEvent } from '../../shared/ipc'
import type { Settings } from '../../shared/model/settings'

/** What the handlers of the window's calls get from the controller. */
export interface HandlerContext {
  window: BrowserWindow
  userData: UserData
  openRepositories: OpenRepositories
  send: (event: AppEvent) => void
  settings: () => Settings
  changeSettings: (changes: Partial<Settings>) => Promise<void>
  /** The root of the repository that the window showed when it made the call. Throws if there is none. */
  root: () => string
  /** That repository. Throws if there is none, or if it could not be opened. */
  repository: () => Repository
  /** Opens and shows a repository. A failure becomes a notice in the window. */
  open: (path: string) => Promise<void>
  openByDialog: () => Promise<void>
  /** The window must see the new state before it sees the result, or it would offer the old plan again. */
  thenRefresh: <T>(work: Promise<T>) => Promise<T>
}
