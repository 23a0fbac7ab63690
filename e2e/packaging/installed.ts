import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { chromium, type Browser, type Page } from 'playwright/test'
import { Changes } from '../drivers/changes'
import { CommandBar } from '../drivers/command-bar'
import { expect } from '../expect'

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url))

/** Runs a program and returns its output. If it fails, so does the test. */
export function succeed(program: string, args: string[], options: SpawnOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: 'utf8' })
  expect(status, `${program} ${args.join(' ')}\n${error ?? stdout + stderr}`).toBe(0)
  return stdout
}

/** An installed pathlight command. It is driven over the DevTools protocol, as a package has no Node inspector. */
export class Installed {
  browser: Browser
  page: Page
  changes: Changes
  command: CommandBar
  private child: ChildProcess

  constructor(
    private readonly program: string,
    private readonly options: SpawnOptions,
  ) {}

  /** Runs a subcommand, without a display. */
  run(args: string[], { input = '', env = {} } = {}) {
    const { status, stdout, stderr } = spawnSync(this.program, args, {
      ...this.options,
      env: { ...(this.options.env ?? process.env), DISPLAY: undefined, ...env },
      encoding: 'utf8',
      input,
    })
    // On Windows, Electron starts with an empty line.
    return { status, stdout: stdout.replace(/^\r\n/, ''), stderr }
  }

  /** `watch` is the one subcommand that loads a native module, and that runs until it gets a signal. */
  async expectToWatch(edit: () => void) {
    const env = { ...(this.options.env ?? process.env), DISPLAY: undefined }
    this.child = spawn(this.program, ['watch'], { ...this.options, env })
    let output = ''
    this.child.stdout.on('data', (text) => (output += text))
    await expect.poll(() => output).toContain('Watching')
    edit()
    await expect.poll(() => JSON.parse(this.run(['timeline', '--json']).stdout).points[0].title).toContain('watched')
    expect(await this.close()).toBe(0)
  }

  async open(...args: string[]) {
    this.child = spawn(this.program, ['--remote-debugging-port=0', ...args], this.options)
    let output = ''
    this.child.stderr.on('data', (text) => (output += text))
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(/DevTools listening on \S+\s/)
    this.browser = await chromium.connectOverCDP(/ws:\S+/.exec(output)[0])
    await expect.poll(() => this.browser.contexts()[0].pages()).toHaveLength(1)
    const [page] = this.browser.contexts()[0].pages()
    page.setDefaultTimeout(15_000)
    Object.assign(this, { page, changes: new Changes(page), command: new CommandBar(page) })
    await page.locator('.app').waitFor()
  }

  async rendererIds(): Promise<number[]> {
    const { processInfo } = await (await this.browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')
    return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
  }

  /** Closes the window, if there is one, and returns the command's exit status. */
  async close() {
    const { child, page } = this
    this.child = this.page = undefined
    if (!child || child.exitCode !== null || child.signalCode !== null) return child?.exitCode
    const ended = once(child, 'exit')
    // The app may be gone before it has answered.
    if (page) await page.close().catch(() => undefined)
    else child.kill()
    return (await ended)[0]
  }
}
