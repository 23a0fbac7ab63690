import { join } from 'node:path'
import { BrowserWindow, Menu, nativeTheme } from 'electron'
import { PAGE_URL } from './pages'

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Pathlight',
    width: 1320,
    height: 840,
    minWidth: 860,
    minHeight: 560,
    // As --surface in the renderer's tokens, so that nothing flashes before the first paint.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17191e' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const { webContents } = window
  // Chromium would download a dictionary, even with spellcheck off.
  webContents.session.setSpellCheckerLanguages([])
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') webContents.reload()
  })
  webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    const roles = isEditable
      ? (['cut', 'copy', 'paste', 'selectAll'] as const)
      : selectionText
        ? (['copy'] as const)
        : []
    if (roles.length > 0) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup()
  })
  void window.loadURL(PAGE_URL)
  return window
}
