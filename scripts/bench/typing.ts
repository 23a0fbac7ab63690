import type { TestRepo } from '../../main/testing/repo'
import { lsFilesMs, median } from './measure'
import { inWindow } from './window'

const TYPED = ['drivers/net/*.c', '*.h', '*Makefile', 'arch/**/Kconfig']
const PAUSE_BETWEEN_KEYS_MS = 120

/** Runs in the page: times each keystroke until its element has a count, and until the strip has its command. */
function watchKeystrokes() {
  const times = (window.benchTimes = { list: [], strip: [] })
  const waiting = { list: [], strip: [] }
  const shown = {
    list: () => document.querySelector('.chip code')?.textContent,
    strip: () => document.querySelector('.shown-command')?.textContent.replace(/^git add (-u )?-- |'/g, ''),
  }
  document.addEventListener(
    'input',
    ({ target, timeStamp }) => Object.values(waiting).forEach((keys) => keys.push([target.value, timeStamp])),
    true,
  )
  new MutationObserver(() => {
    for (const part of ['list', 'strip']) {
      const answered = waiting[part].findLastIndex(([text]) => text === shown[part]())
      for (const [text, start] of waiting[part].splice(0, answered + 1))
        if (text) times[part].push(performance.now() - start)
    }
  }).observe(document.body, { subtree: true, childList: true, characterData: true })
}

export async function benchTyping(repo: TestRepo, projectRoot: string) {
  await inWindow(repo, projectRoot, async (page) => {
    const field = page.getByRole('textbox', { name: 'Pathspec' })
    await field.waitFor({ timeout: 120_000 })
    const changed = repo.status().length
    if (changed === 0) {
      await page.getByRole('button', { name: /^Showing:/ }).click()
      await page.getByRole('menuitem', { name: /^Tracked/ }).click()
    }
    await page.waitForTimeout(8000)
    await page.evaluate(watchKeystrokes)
    for (const text of TYPED) {
      await field.pressSequentially(text, { delay: PAUSE_BETWEEN_KEYS_MS })
      await page.waitForTimeout(1000)
      await field.fill('')
      await page.waitForTimeout(1000)
    }
    const { list, strip } = await page.evaluate(() => window.benchTimes)
    const gitTimes = []
    for (const text of TYPED) gitTimes.push(await lsFilesMs(repo.root, [text]))
    const describe = (times) => `median ${Math.round(median(times))} ms, worst ${Math.round(Math.max(...times))} ms`
    console.log(
      `Typing, ${changed} changed files, ${list.length} keystrokes; git ls-files ${Math.round(median(gitTimes))} ms.`,
    )
    console.log(`  to the new count and rows: ${describe(list)}\n  to the new command and plan: ${describe(strip)}`)
  })
}
