import { clipboard } from 'electron'
import { activeBackend } from '../../main/git/backend'
import type { Api } from '../../shared/ipc'
import type { SESSION_APP_CALLS } from '../../shared/ipc/session'
import type { HandlerContext } from './context'

/** `onPageStart` is called each time that the page has loaded, and resolves once its settings and tabs are known. */
export function sessionHandlers(
  { window, openRepositories, settings, open, openByDialog }: HandlerContext,
  onPageStart: () => Promise<void>,
): Api<keyof typeof SESSION_APP_CALLS> {
  return {
    start: async () => {
      await onPageStart()
      const { workspace } = openRepositories
      return { settings: settings(), workspace, platform: process.platform, backend: activeBackend() }
    },
    open,
    openByDialog,
    close: () => openRepositories.close(),
    refresh: async () => openRepositories.shown?.refresh(),
    copy: (text) => Promise.resolve(clipboard.writeText(text)),
    editText: (direction) => Promise.resolve(window.webContents[direction]()),
    reloadWindow: () => Promise.resolve(window.webContents.reload()),
  }
}
