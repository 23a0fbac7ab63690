// Refreshing, staging and discarding, in the real window.
import { appendFileSync } from 'node:fs'
import type { Page } from 'playwright'
import type { TestRepo } from '../../main/testing/repo'
import { DEBOUNCE_MS } from '../../main/state/watcher'
import { toBytes } from '../../shared/util/bytes'
import { STATUS, gitMs, inTurns } from './measure'
import { report } from './report'
import { settle, trackedIn } from './repositories'
import { SETTLING_MS, inWindow } from './window'

const RUNS = 11
const STAGING_RUNS = 5
const PAUSE_MS = 700
const PICKED = 10_000

export const edit = (repo: TestRepo, names: string[]) =>
  names.forEach((name) => appendFileSync(repo.path(name), `/* ${Math.random()} */\n`))

/** Runs in the page: a refresh, and the list that comes of it. */
export async function refresh() {
  const query = { scope: 'changes', selection: { kind: 'pattern', elements: [] } }
  const start = performance.now()
  await window.pathlight.call('refresh', [])
  await window.pathlight.call('list', [{ ...query, onlyPicked: true, search: '', tree: false, collapsed: [] }, null])
  return performance.now() - start
}

/** Runs in the page: the calls that a click makes, up to the new state. */
async function planAndRun(action) {
  const call = async (name, ...args) => {
    const reply = await window.pathlight.call(name, args)
    if (!('value' in reply)) throw new Error(JSON.stringify(reply))
    return reply.value
  }
  const start = performance.now()
  const { fingerprint } = await call('plan', action, 'posix')
  const { entry } = await call('run', action, { fingerprint, withoutSnapshot: false })
  const time = performance.now() - start
  const isRight =
    entry?.undo === 'available' && entry.files === action.selection.names.length && !entry.surprises.length
  if (!isRight) throw new Error(`${action.verb} went wrong: ${JSON.stringify(entry)}`)
  return time
}

const act = (page: Page, verb: string, names: string[]) =>
  page.evaluate(planAndRun, { verb, options: {}, selection: { kind: 'names', names: names.map(toBytes) } })

async function saveUntilShown(page: Page, repo: TestRepo, name: string) {
  await page.evaluate((base) => {
    window.benchShownAt = new Promise((resolve) => {
      const isShown = () => document.querySelector('.file-list')?.textContent.includes(base)
      const observer = new MutationObserver(() => isShown() && (resolve(Date.now()), observer.disconnect()))
      observer.observe(document.body, { subtree: true, childList: true, characterData: true })
    })
  }, name.split('/').at(-1))
  const savedAt = Date.now()
  edit(repo, [name])
  return (await page.evaluate(() => window.benchShownAt)) - savedAt - DEBOUNCE_MS
}

const folderOf = (name: string) => name.split('/').slice(0, 3).join('/')

/** Whole folders, two levels down, until there are enough files. */
function fillingFolders(tracked: string[]) {
  const deep = tracked.filter((name) => name.split('/').length > 3)
  const folders = new Set(deep.slice(-PICKED).map(folderOf))
  return deep.filter((name) => folders.has(folderOf(name)))
}

export function plainFilesIn(repo: TestRepo) {
  const links = new Set(repo.git('ls-files', '-z', '-s').match(/(?<=1[26]0000 \w+ 0\t)[^\0]+/g))
  return trackedIn(repo).filter((name) => !links.has(name) && !/(^|\/)\.git/.test(name))
}

export function withManyStaged(repo: TestRepo) {
  edit(repo, fillingFolders(plainFilesIn(repo)))
  repo.git('add', '-u')
  return settle(repo)
}

export async function benchWorking(repo: TestRepo) {
  const staged = new Set(repo.git('diff', '--cached', '--name-only', '-z').split('\0'))
  const tracked = plainFilesIn(repo).filter((name) => !staged.has(name))
  const bases = new Map(tracked.filter((name) => /\.c$/.test(name)).map((name) => [name.split('/').at(-1), name]))
  const some = [...bases.values()].filter((_, at) => at % Math.floor(bases.size / (RUNS + 1)) === 0)

  await inWindow(repo, async (page) => {
    const atRest = (work) => async (run: number) => (await page.waitForTimeout(PAUSE_MS), work(run))
    const status = atRest(() => gitMs(repo.root, STATUS))
    report(
      'a full refresh',
      await inTurns(
        RUNS,
        atRest(() => page.evaluate(refresh)),
        status,
      ),
      { median: 1.3, plusMs: 60 },
    )
    const save = atRest((run) => saveUntilShown(page, repo, some[run]))
    report('one saved file to its row, less the debounce', await inTurns(RUNS, save, status), {
      median: 0.5,
      plusMs: 60,
    })

    const discard = atRest((run) => act(page, 'discard', [some[run]]))
    const restore = async (run: number) => {
      edit(repo, [some[run]])
      const time = await atRest(() => gitMs(repo.root, ['restore', '--', some[run]]))(run)
      await page.waitForTimeout(PAUSE_MS)
      return time
    }
    report('discarding one file, with plan and snapshot', await inTurns(RUNS, discard, restore), {
      median: 3,
      plusMs: 60,
    })
  })
}

export async function benchStaging(repo: TestRepo) {
  const picked = fillingFolders(plainFilesIn(repo))
  await inWindow(repo, async (page) => {
    const afterEditing = (isNew: boolean, work: () => Promise<number>) => async () => {
      repo.git('reset', '-q')
      if (isNew) edit(repo, picked)
      await settle(repo)
      await page.waitForTimeout(SETTLING_MS)
      return work()
    }
    const add = (names: string[]) => () =>
      gitMs(
        repo.root,
        ['--literal-pathspecs', 'add', '-f', '--pathspec-from-file=-', '--pathspec-file-nul'],
        names.join('\0'),
      )
    const inStagingTurns = (isNew: boolean, work: () => Promise<number>) =>
      inTurns(STAGING_RUNS, afterEditing(isNew, work), afterEditing(isNew, add(picked)))
    const stage = () => act(page, 'add', picked)
    const staging = `staging ${picked.length} picked files, with plan and snapshot`
    report(`${staging}, all of new content`, await inStagingTurns(true, stage), { median: 0.33 })
    report(
      'the same by Git alone, given their folders',
      await inStagingTurns(true, add([...new Set(picked.map(folderOf))])),
      {},
    )
    report(`${staging}, of content that Git has stored before`, await inStagingTurns(false, stage), { median: 0.33 })
  })
}
