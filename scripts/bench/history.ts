import type { TestRepo } from '../../main/testing/repo'
import { gitMs, inTurns } from './measure'
import { report, reportTasks } from './report'
import { inWindow, longestTasks, scrollThrough } from './window'

/** Runs in the page: from the click on History to the frame with the first rows. */
async function openHistory() {
  const start = performance.now()
  const buttons = [...document.querySelectorAll<HTMLElement>('nav button')]
  buttons.find((button) => /^History/.test(button.ariaLabel ?? button.textContent)).click()
  while (!document.querySelector('.commit-row')) await new Promise(requestAnimationFrame)
  return performance.now() - start
}

export async function benchHistory(repo: TestRepo) {
  const firstScreen = () => inWindow(repo, (page) => page.evaluate(openHistory))
  const log = () => gitMs(repo.root, ['log', '--graph', '-n', '200', '--branches', '--remotes', '--tags', 'HEAD'])
  report('first screen of history', await inTurns(3, firstScreen, log), { median: 1.5 })

  await inWindow(repo, async (page, app) => {
    await page.evaluate(openHistory)
    const tally = page.locator('.tally').filter({ hasNotText: 'so far' })
    const work = `scrolling ${await tally.textContent()}`
    reportTasks(work, await longestTasks(page, app, () => scrollThrough(page, '.commit-list')))
  })
}
