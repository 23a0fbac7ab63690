import { execFileSync, spawnSync } from 'node:child_process'
import type { ElectronApplication } from 'playwright/test'
import { expect } from '../expect'

const xdotool = (...args: string[]) => execFileSync('xdotool', args)

const windowsNamed = (title: string) =>
  spawnSync('xdotool', ['search', '--onlyvisible', '--name', title], { encoding: 'utf8' })
    .stdout.split('\n')
    .filter(Boolean)

/** Real key presses through X11, for what lies outside the page: menu shortcuts and file dialogs. */
export class Desktop {
  constructor(private readonly electron: ElectronApplication) {}

  async press(keys: string) {
    const id = await this.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
    )
    xdotool('windowfocus', '--sync', String(id), 'key', keys)
  }

  expectFileDialog(title: string) {
    return expect.poll(() => windowsNamed(title)).toHaveLength(1)
  }

  async answerFileDialog(title: string, path: string) {
    await this.expectFileDialog(title)
    const [id] = windowsNamed(title)
    await expect(async () => {
      if (windowsNamed(title).length > 0) {
        xdotool('windowfocus', '--sync', id, 'key', 'ctrl+l', 'ctrl+a', 'type', '--delay', '8', path)
        xdotool('sleep', '0.4', 'key', 'Return')
      }
      await expect.poll(() => windowsNamed(title), { timeout: 3000 }).toEqual([])
    }).toPass({ timeout: 30_000 })
  }
}
