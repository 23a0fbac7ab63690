import { _electron, type ElectronApplication, type Page } from 'playwright/test'
import { expect } from '../expect'
import { Changes } from './changes'
import { CommandBar } from './command-bar'
import { Desktop } from './desktop'
import { Diff } from './diff'
import { Timeline } from './timeline'

export class App {
  electron: ElectronApplication
  page: Page
  changes: Changes
  command: CommandBar
  diff: Diff
  timeline: Timeline
  desktop: Desktop
  /** Chromium switches for the next start. */
  switches: string[] = []
  /** A script for Electron to start, in place of the app's own. */
  entry?: string
  private errors: string[] = []

  constructor(
    readonly userData: string,
    private readonly defaultFolder: string,
  ) {}

  static runtime() {
    return JSON.parse(process.env.PATHLIGHT_TEST_RUNTIME)
  }

  /** Opens `folder`, or with null starts without an argument. `launcher` is a program to run in place of Electron. */
  async start(folder: string | null = this.defaultFolder, env = {}, launcher?: string) {
    const { executable, args } = App.runtime()
    args[0] = this.entry ?? args[0]
    this.electron = await _electron.launch({
      executablePath: launcher ?? executable,
      args: [...args, ...this.switches, `--user-data-dir=${this.userData}`, ...(folder ? [folder] : [])],
      env: { ...process.env, ...env },
      colorScheme: null,
    })
    const page = (this.page = await this.electron.firstWindow())
    page.setDefaultTimeout(15_000)
    page.on('pageerror', (error) => this.errors.push(error.message))
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()))
    this.command = new CommandBar(page)
    this.changes = new Changes(page)
    this.diff = new Diff(page)
    this.timeline = new Timeline(page)
    this.desktop = new Desktop(this.electron)
    await page.locator('.app').waitFor()
  }

  /** Fails if the page has logged an error other than `expected`. */
  async quit(expected?: RegExp) {
    // A native dialog that a failed test left open would keep the app from closing.
    const child = this.electron?.process()
    const killTimer = setTimeout(() => this.errors.push('The app did not quit.') && child?.kill('SIGKILL'), 20_000)
    await this.electron?.close().finally(() => clearTimeout(killTimer))
    this.electron = this.page = undefined
    expect(
      this.errors.splice(0).filter((error) => !expected?.test(error)),
      'errors in the app',
    ).toEqual([])
  }

  async restart(folder: string | null = this.defaultFolder) {
    await this.quit()
    await this.start(folder)
  }

  trust() {
    return this.button('Trust and open').click()
  }

  get notices() {
    return this.page.locator('.notices')
  }

  get undoInNotice() {
    return this.notices.getByRole('button', { name: 'Undo', exact: true })
  }

  get dialog() {
    return this.page.getByRole('dialog')
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  async inSettings(change: (dialog: ReturnType<Page['getByRole']>) => Promise<void>) {
    await this.button('Settings').click()
    await change(this.dialog)
    await this.button('Done').click()
  }

  menu(id: string) {
    return this.electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
  }

  async drop(path: string) {
    const session = await this.page.context().newCDPSession(this.page)
    const data = { items: [], files: [path], dragOperationsMask: 1 }
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data })
    }
  }

  clipboard() {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText())
  }

  async paste(text: string) {
    await this.electron.evaluate(({ clipboard }, text) => clipboard.writeText(text), text)
    await this.page.keyboard.press('ControlOrMeta+V')
  }

  async enginePid() {
    const metrics = await this.electron.evaluate(({ app }) => app.getAppMetrics())
    return metrics.find(({ name }) => name === 'Pathlight engine')?.pid
  }
}
