import { resolve } from 'node:path'
import { dialog } from 'electron'
import type { HISTORY_APP_CALLS } from '../../shared/ipc/history'
import type { Api } from '../../shared/ipc'
import type { HandlerContext } from './context'

export function historyHandlers({ window, repository }: HandlerContext): Api<keyof typeof HISTORY_APP_CALLS> {
  return {
    chooseArchiveFile: async (suggested) => {
      const { filePath } = await dialog.showSaveDialog(window, {
        title: 'Save the archive',
        defaultPath: resolve(repository().location.root, suggested),
      })
      return filePath || null
    },
  }
}
