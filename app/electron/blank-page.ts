// A page that loads in a hidden window has a size of 0 by 0, and stays blank until the window is shown. The same size has
// been seen in a window that should have been visible, under X11 with no window manager.
import { setTimeout as sleep } from 'node:timers/promises'
import type { BrowserWindow } from 'electron'

const WAITS_MS = [1000, 2000, 4000]

async function ensureSize(window: BrowserWindow): Promise<void> {
  for (const wait of WAITS_MS) {
    await sleep(wait)
    // A minimised window is laid out when it comes back.
    if (window.isMinimized() || (await window.webContents.executeJavaScript('innerWidth > 0'))) return
    console.error('The page has no size, so the window is shown again.')
    window.hide()
    window.show()
  }
}

export function recoverFromBlankPage(window: BrowserWindow): void {
  // The check fails if the window is closed or reloaded meanwhile, and a reload starts another.
  window.webContents.on('did-finish-load', () => void ensureSize(window).catch(() => undefined))
}
