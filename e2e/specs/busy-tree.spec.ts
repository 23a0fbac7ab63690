import { appendFileSync } from 'node:fs'
import type { Page } from 'playwright/test'
import { expect, test } from '../fixtures'

const APPEND_EVERY_MS = 250
const APPENDS_WATCHED = 8

/** Counts how often the command bar goes back to "Checking…" from now on. */
async function watchForChecking(page: Page) {
  const seen = await page.getByRole('region', { name: 'Command' }).evaluateHandle((bar) => {
    const seen = { checking: 0 }
    const look = () => void (bar.textContent.includes('Checking…') && seen.checking++)
    new MutationObserver(look).observe(bar, { subtree: true, childList: true, characterData: true })
    return seen
  })
  return () => seen.evaluate(({ checking }) => checking)
}

test('commands get their plans and run while ignored, untracked and tracked files are appended to', async ({
  repo,
  app,
}) => {
  repo.commit({ 'a.txt': 'a\n', 'b.txt': 'b\n', 'notes.txt': '', '.gitignore': '*.log\n' }, 'Base')
  repo.branchOff('topic', { 'a.txt': 'topic\n' })
  repo.write({ 'b.txt': 'edited\n' })
  let appends = 0
  const writer = setInterval(() => {
    for (const name of ['build.log', 'untracked.txt', 'notes.txt']) appendFileSync(repo.path(name), `${appends}\n`)
    appends++
  }, APPEND_EVERY_MS)

  const planAndRun = async (line: string, files: string) => {
    await app.command.type(line)
    await expect(app.command.bar.getByText(files, { exact: true })).toBeVisible()
    if (!(await app.command.plan.isVisible())) await app.command.bar.locator('.effect').click()
    await expect(app.command.plan).toBeVisible()
    const [timesChecking, since] = [await watchForChecking(app.page), appends]
    await expect.poll(() => appends).toBeGreaterThan(since + APPENDS_WATCHED)
    expect(await timesChecking()).toBe(0)
    await app.command.run()
    await app.command.expectPlanDone()
  }

  try {
    await app.start()
    await planAndRun('git switch topic', '1 file')
    await expect.poll(() => repo.read('a.txt')).toBe('topic\n')

    await app.command.enter('git status --short')
    await expect(app.command.printed).toContainText('?? untracked.txt')

    await planAndRun('git add b.txt notes.txt', '2 files')
    await expect.poll(() => repo.git('diff', '--cached', '--name-only')).toBe('b.txt\nnotes.txt\n')

    // This plan depends on a file that never rests, so it is made again and again.
    await planAndRun('git commit -am Notes && git tag noted', '1 file')
    await expect.poll(() => repo.git('tag')).toBe('noted\n')
  } finally {
    clearInterval(writer)
  }
})
