import { TestRepo } from '../../main/testing/repo'
import { reportTasks } from './report'
import { inWindow, longestTasks, scrollThrough } from './window'

const LINES = 100_000

export async function benchLongDiff() {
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
    await page.locator('.text-diff').getByRole('row').first().waitFor()
    reportTasks(
      `scrolling a diff of ${LINES} lines`,
      await longestTasks(page, app, () => scrollThrough(page, '.text-diff')),
    )
  }).finally(() => repo.remove())
}
