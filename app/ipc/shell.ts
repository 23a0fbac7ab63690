import type { BrowserWindow } from 'electron'
import type { Repository } from '../../main/session/repository'
import type { AppEvent } from '../../shared/ipc'

/** What the controller lends to the parts that answer the window's calls. */
export interface AppShell {
  window: BrowserWindow
  send: (event: AppEvent) => void
  /** The one that the window showed when it made the call. Throws if there is none. */
  repository: () => Repository
  open: (path: string) => Promise<void>
  /** The window must see the new state before it sees the result, or it would offer the old plan again. */
  thenRefresh: <T>(work: Promise<T>) => Promise<T>
}
