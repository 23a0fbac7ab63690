import { setTimeout as sleep } from 'node:timers/promises'
import type { ElectronApplication, Page } from 'playwright'
import { Repository } from '../../main/session/repository'
import type { TestRepo } from '../../main/testing/repo'
import { STATUS, gitMs, inTurns, timed, type Pair } from './measure'
import { megabytesOf, usageOf } from './processes'
import { report } from './report'
import { generateTree, overwrite, trackedIn } from './repositories'
import { SETTLING_MS, inWindow } from './window'
import { refresh } from './working'

const RUNS = 11
const MAX_CPU_MS_AT_REST = 300
const LINEAR = { median: 10 }

async function treeWithATenthChanged(size: number) {
  const repo = await generateTree(size)
  const changed = trackedIn(repo).filter((_, at) => at % 10 === 5)
  overwrite(repo, changed, 'changed\n')
  return repo
}

const queryFor = (element: string) => ({
  ...{ scope: 'tracked' as const, selection: { kind: 'pattern' as const, elements: [element] } },
  ...{ onlyPicked: true, search: '', tree: false, collapsed: [] },
})

async function benchEngines(repos: TestRepo[]) {
  const engines: Repository['engine'][] = []
  const [readLarge, readSmall] = repos.map((repo, at) => async () => {
    engines[at] = (await Repository.openHere(repo.root)).engine
    return timed(() => engines[at].refresh())
  })
  report('at ten times the size, the first reading', await inTurns(RUNS, readLarge, readSmall), LINEAR)
  const [listLarge, listSmall] = engines.map(
    (engine) => (run: number) => timed(() => engine.list(queryFor(`*${run}.[ch]`), null)),
  )
  report('at ten times the size, listing a fresh pathspec', await inTurns(RUNS, listLarge, listSmall), LINEAR)
}

/** The first list comes long before the engine has read so many paths, and the watcher has found their folders. */
async function comeToRest(pid: number) {
  for (let before = -Infinity, now; Math.abs((now = usageOf(pid).cpuMs) - before) > MAX_CPU_MS_AT_REST; before = now)
    await sleep(SETTLING_MS)
}

interface Opened {
  repo: TestRepo
  page: Page
  app: ElectronApplication
}

async function benchWindows(windows: Opened[]) {
  const pids = windows.map(({ app }) => app.process().pid)
  for (const pid of pids) await comeToRest(pid)
  report('at ten times the size, memory', [pids.map((pid) => megabytesOf(pid, 'Rss')) as Pair], LINEAR, 'MB')

  const [ours, gits]: Pair[][] = [[], []]
  for (let run = 0; run < RUNS; run++) {
    const turn = []
    for (const { repo, page } of windows) {
      turn.push({ git: await gitMs(repo.root, STATUS), ours: await page.evaluate(refresh) })
      await comeToRest(process.pid)
    }
    ours.push(turn.map((times) => times.ours) as Pair)
    gits.push(turn.map((times) => times.git) as Pair)
  }
  report('at ten times the size, a full refresh', ours, LINEAR)
  report("at ten times the size, Git's own status", gits, {})
}

export async function benchScale() {
  const repos: TestRepo[] = []
  try {
    for (const size of [1_000_000, 100_000]) repos.push(await treeWithATenthChanged(size))
    await benchEngines(repos)
    await inWindow(repos[0], (page, app) =>
      inWindow(repos[1], (smallPage, smallApp) =>
        benchWindows([
          { repo: repos[0], page, app },
          { repo: repos[1], page: smallPage, app: smallApp },
        ]),
      ),
    )
  } finally {
    for (const repo of repos) repo.remove()
  }
}
