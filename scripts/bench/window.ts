import { fileURLToPath } from 'node:url'
import { _electron, type ElectronApplication, type Page } from 'playwright'
import { ensureRuntime, type Runtime } from '../../app/runtime/runtime'
import { removeFolder, temporaryFolder, type TestRepo } from '../../main/testing/repo'

/** Long enough for the watcher to start, and for the reading that follows it. */
export const SETTLING_MS = 4000

let found: Promise<Runtime>
export const runtime = () => (found ??= ensureRuntime(fileURLToPath(new URL('..', import.meta.url))))

/** Opens the repository in a window of its own, with default settings, and lets it come to rest. */
export async function inWindow<T>(repo: TestRepo, work: (page: Page, app: ElectronApplication) => Promise<T>) {
  const { executable, args } = await runtime()
  const userData = temporaryFolder()
  const app = await _electron.launch({
    executablePath: executable,
    args: [...args, `--user-data-dir=${userData}`, repo.root],
  })
  try {
    const page = await app.firstWindow()
    page.setDefaultTimeout(300_000)
    await page.locator('[elementtiming="list"]').first().waitFor()
    await page.waitForTimeout(SETTLING_MS)
    return await work(page, app)
  } finally {
    await app.close()
    removeFolder(userData)
  }
}

/** The longest task on each thread during `work`. Chromium tells only of those that take 50 ms or more. */
export async function longestTasks(page: Page, app: ElectronApplication, work: () => Promise<unknown>) {
  await page.evaluate(() => {
    const tasks = (window.benchTasks = [0])
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)))
    observer.observe({ type: 'longtask' })
  })
  await app.evaluate(() => {
    globalThis.delays = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 })
    globalThis.delays.enable()
  })
  await work()
  await page.waitForTimeout(500)
  return {
    renderer: await page.evaluate(() => Math.max(...window.benchTasks)),
    main: await app.evaluate(() => (globalThis.delays.disable(), globalThis.delays.max / 1e6)),
  }
}

/** 300 frames as with a wheel, then 100 as with the scroll bar dragged from end to end. */
export const scrollThrough = (page: Page, selector: string) =>
  page.evaluate(async (selector) => {
    const list = document.querySelector(selector)
    if (list.scrollHeight < 100_000) throw new Error(`${selector} is too short to prove anything.`)
    for (let frame = 0; frame < 400; frame++) {
      list.scrollTop = frame < 300 ? frame * 100 : (list.scrollHeight * (frame - 299)) / 100
      await new Promise(requestAnimationFrame)
    }
  }, selector)
