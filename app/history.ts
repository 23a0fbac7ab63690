import type { HISTORY_APP_CALLS } from '../shared/calls/history'
import type { Api } from '../shared/ipc'
import type { AppShell } from './shell'

export function historyHandlers(shell: AppShell): Api<keyof typeof HISTORY_APP_CALLS> {
  void shell
  return {}
}
