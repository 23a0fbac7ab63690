import type { ElectronApplication, Page } from 'playwright'
import { TestRepo } from '../../main/testing/repo'
import { gitMs, inTurns } from './measure'
import { report, reportTasks } from './report'
import { copyOf, generateWideCommit, settle } from './repositories'
import { inWindow, longestTasks, scrollThrough } from './window'

const LINES = 100_000
const FILES = 2000
const SUBJECT = 'Change many files'

async function reportScrolling(work: string, page: Page, app: ElectronApplication) {
  reportTasks(`scrolling ${work}`, await longestTasks(page, app, () => scrollThrough(page, '.text-diff')))
}

async function benchLongDiff() {
  const repo = TestRepo.create()
  const source = (word: string) =>
    Array.from({ length: LINES / 2 }, (_, at) => `const ${word}${at} = compute(${at}, '${word}') // line ${at}\n`).join(
      '',
    )
  repo.commit({ 'long.ts': source('before') })
  repo.write({ 'long.ts': source('after') })
  await inWindow(repo, async (page, app) => {
    const showAnyway = page.getByRole('button', { name: /^Show/ }).filter({ hasText: /anyway/ })
    if (await showAnyway.isVisible()) await showAnyway.click()
    await page.locator('.diff-line').first().waitFor()
    await reportScrolling(`a diff of ${LINES} lines`, page, app)
  }).finally(() => repo.remove())
}

/** Runs in the page: from the next press of the mouse to the frame in which every file in view has its lines. */
function timeFirstScreen() {
  window.benchFirstScreen = new Promise((resolve) => {
    const isShown = () =>
      /\d,?\d{3} files/.test(document.querySelector('.diff-summary')?.textContent) &&
      document.querySelector('.text-diff[aria-busy=false] .diff-line') &&
      !document.querySelector('.text-diff .blank-row')
    const watch = async ({ timeStamp }: Event) => {
      while (!isShown()) await new Promise(requestAnimationFrame)
      resolve(performance.now() - timeStamp)
    }
    document.addEventListener('pointerdown', watch, { capture: true, once: true })
  })
}

async function openWideCommit(page: Page) {
  await page
    .getByRole('navigation')
    .getByRole('button', { name: /^History/ })
    .click()
  await page.locator('.tally').filter({ hasNotText: 'so far' }).waitFor()
  await page.locator('.diff-line').first().waitFor()
  await page.waitForTimeout(1000)
  await page.evaluate(timeFirstScreen)
  await page.locator('.commit-row', { hasText: SUBJECT }).click({ position: { x: 150, y: 10 } })
  return page.evaluate(() => window.benchFirstScreen)
}

/** The staged changes become the commit. History opens on a small one after it, so nothing of it is read ahead. */
async function benchWideCommit(repo: TestRepo, kind: string) {
  repo.git('config', 'user.name', 'Test')
  repo.git('config', 'user.email', 'test@example.com')
  repo.git('commit', '-qm', SUBJECT)
  repo.commit({ 'one-more.txt': 'One more file\n' })
  if (kind === 'generated') repo.git('repack', '-adq')
  await settle(repo)
  const work = `a ${kind} commit (${repo.git('diff', '--shortstat', 'HEAD~2', 'HEAD^').trim()})`
  const show = () => gitMs(repo.root, ['show', 'HEAD^'])
  report(`first screen of ${work}`, await inTurns(3, () => inWindow(repo, openWideCommit), show), { median: 1 })
  await inWindow(repo, async (page, app) => {
    await openWideCommit(page)
    // At once, so that the counts and the moved lines arrive while it scrolls.
    await reportScrolling(work, page, app)
  })
}

/** Stages the latest commits as one, as few as change enough files. False if the history is too short for that. */
function squashLatest(repo: TestRepo) {
  const commits = repo.git('rev-list', '--first-parent', 'HEAD').trimEnd().split('\n')
  const isEnough = (at: number) => repo.git('diff', '--name-only', commits[at], 'HEAD').split('\n').length > FILES
  let [low, high] = [0, commits.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (isEnough(middle)) high = middle
    else low = middle + 1
  }
  if (low < commits.length) repo.git('reset', '-q', '--soft', commits[low])
  return low < commits.length
}

export async function benchDiff(given: string | undefined) {
  const repo = given ? await copyOf(given) : generateWideCommit(FILES)
  try {
    if (given && !squashLatest(repo)) console.log(`The history of ${given} does not change ${FILES} files.`)
    else await benchWideCommit(repo, given ? 'squashed' : 'generated')
  } finally {
    repo.remove()
  }
  await benchLongDiff()
}
