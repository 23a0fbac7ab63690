import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { BrowserWindow, Menu, nativeTheme, screen } from 'electron'
import { MIN_SIZE, placeOnScreen, type WindowState } from '../../main/session/placement'
import { recoverFromBlankPage } from './blank-page'
import { lockDown } from './lockdown'
import { PAGE_URL } from './pages'

const SAVE_DELAY_MS = 400
const FIRST_PAINT_MS = 300

type Placement = Pick<WindowState, 'bounds' | 'isMaximized'>

function followPlacement(window: BrowserWindow, remember: (placement: Placement) => void): void {
  let timer: NodeJS.Timeout | undefined
  const save = () => {
    clearTimeout(timer)
    if (window.isDestroyed() || window.isMinimized()) return
    remember({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() })
  }
  const saveSoon = () => {
    clearTimeout(timer)
    timer = setTimeout(save, SAVE_DELAY_MS)
  }
  window.on('resize', saveSoon).on('move', saveSoon).on('close', save)
  window.on('maximize', saveSoon).on('unmaximize', saveSoon)
}

export function createWindow(last: Placement, remember: (placement: Placement) => void): BrowserWindow {
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea)
  const window = new BrowserWindow({
    title: 'Pathlight',
    ...placeOnScreen(last.bounds, screens),
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    // The same colours as --surface in the renderer's tokens, so that nothing flashes before the first paint.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17191e' : '#ffffff',
    // macOS and Windows take the icon from the program file.
    ...(process.platform === 'linux' && { icon: join(__dirname, '..', 'app', 'icons', '256x256.png') }),
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      v8CacheOptions: 'bypassHeatCheck',
    },
  })
  if (last.isMaximized) window.maximize()
  followPlacement(window, remember)
  recoverFromBlankPage(window)
  const { webContents } = window
  lockDown(webContents)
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

/** Resolves when the engine may start. With one or two cores, starting it earlier doubles the time to the first paint. */
export const whenCoresAreFree = ({ webContents }: BrowserWindow): Promise<unknown> =>
  new Promise((resolve) => {
    if (availableParallelism() > 2) webContents.once('did-navigate', resolve)
    else webContents.once('dom-ready', () => setTimeout(resolve, FIRST_PAINT_MS))
  })
