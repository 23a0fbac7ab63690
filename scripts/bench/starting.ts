import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from 'playwright'
import { removeFolder, temporaryFolder, type TestRepo } from '../../main/testing/repo'
import { STATUS, gitMs, type Pair } from './measure'
import { megabytesOf, usageOf } from './processes'
import { report } from './report'
import { SETTLING_MS, runtime } from './window'

const RUNS = 25
const IDLE_MS = 15_000
const OUR_IDLING = { focused: 'with the caret in the field', blurred: 'with no caret' }

const EMPTY_APP = `const { app, BrowserWindow } = require('electron')
app.whenReady().then(() => new BrowserWindow({ width: 1320, height: 840 }).loadFile(__dirname + '/empty.html'))`

/** Runs in the page: the time of day at which each kind of marked text was first on screen. */
const paintTimes = () =>
  new Promise<Record<string, number>>((resolve, reject) => {
    setTimeout(() => reject(new Error(`No list was painted in a page of ${innerWidth} x ${innerHeight}.`)), 30_000)
    const timeOf = ({ identifier, renderTime }) => [identifier, performance.timeOrigin + renderTime]
    const tell = (list) => resolve(Object.fromEntries(list.getEntries().map(timeOf).reverse()))
    new PerformanceObserver(tell).observe({ type: 'element', buffered: true })
  })

/** Which idle states to measure, each with its label: right after the start, and with no field focused. */
interface Idling {
  focused?: string
  blurred?: string
}

/** Nothing attaches to the app until it is at rest, since a debugger slows its start. */
async function start(script: string, userData: string, operands: string[], idling: Idling = {}) {
  const { executable, args } = await runtime()
  const switches = [...args.slice(1), `--user-data-dir=${userData}`, '--remote-debugging-port=0']
  const startedAt = Date.now()
  const child = spawn(executable, [script, ...switches, ...operands], { stdio: 'ignore' })
  try {
    await sleep(SETTLING_MS + 2000)
    const memory = { Rss: megabytesOf(child.pid, 'Rss'), Pss: megabytesOf(child.pid, 'Pss') }
    if (idling.focused) await reportIdling(child.pid, idling.focused)
    const [port] = readFileSync(join(userData, 'DevToolsActivePort'), 'utf8').split('\n')
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`)
    const [page] = browser.contexts()[0].pages()
    const { list, plan } = await page.evaluate(paintTimes)
    const times = { list: list - startedAt, plan: plan - startedAt }
    await page.evaluate(() => document.activeElement.blur())
    await browser.close()
    if (idling.blurred) await reportIdling(child.pid, idling.blurred)
    return { ...times, ...memory }
  } finally {
    child.kill()
    await once(child, 'exit')
  }
}

async function reportIdling(pid: number, how: string) {
  await sleep(IDLE_MS)
  const before = usageOf(pid)
  await sleep(IDLE_MS)
  const after = usageOf(pid)
  const programs = after.faults === before.faults ? 'no program started' : 'A PROGRAM WAS STARTED'
  console.log(`idle for ${IDLE_MS / 1000} s, ${how}: ${after.cpuMs - before.cpuMs} ms of CPU, ${programs}`)
}

export async function benchStarting(repo: TestRepo) {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'empty.cjs'), EMPTY_APP)
  writeFileSync(join(folder, 'empty.html'), '<p elementtiming="list">Empty</p>')
  const [script] = (await runtime()).args
  const pairs = { list: [] as Pair[], plan: [] as Pair[], Rss: [] as Pair[], Pss: [] as Pair[] }
  // The first start of each makes its profile and its caches, and is not counted.
  for (let run = 0; run <= RUNS; run++) {
    const isLast = run === RUNS
    const ours = await start(script, join(folder, 'ours'), [repo.root], isLast ? OUR_IDLING : {})
    const empty = await start(
      join(folder, 'empty.cjs'),
      join(folder, 'empty'),
      [],
      isLast ? { blurred: 'an empty window' } : {},
    )
    empty.plan = empty.list += await gitMs(repo.root, STATUS)
    for (const figure of run > 0 ? Object.keys(pairs) : []) pairs[figure].push([ours[figure], empty[figure]])
  }
  removeFolder(folder)
  report('start to a usable list', pairs.list, { median: 1.49 })
  report('start to the first plan', pairs.plan, {})
  report('memory of all processes, resident', pairs.Rss, { median: 1.6 }, 'MB')
  report('memory of all processes, shared pages counted once', pairs.Pss, { median: 1.6 }, 'MB')
}
