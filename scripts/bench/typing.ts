import type { TestRepo } from '../../main/testing/repo'
import { gitMs, type Pair } from './measure'
import { report, reportTasks } from './report'
import { inWindow, longestTasks, scrollThrough } from './window'

const TYPED = ['drivers/net/*.c', '*.h', '*Makefile', 'arch/**/Kconfig']
const PAUSE_BETWEEN_KEYS_MS = 120

/** Runs in the page: times each keystroke until its element has a count, and until the command bar has its command. */
function watchKeystrokes() {
  const times = (window.benchTimes = { list: [], command: [] })
  const waiting = { list: [], command: [] }
  const shown = {
    list: () => document.querySelector('.chip code')?.textContent,
    command: () => document.querySelector('.shown-command')?.textContent.replace(/^git add (-u )?-- |'/g, ''),
  }
  document.addEventListener(
    'input',
    ({ target, timeStamp }) => Object.values(waiting).forEach((keys) => keys.push([target.value, timeStamp])),
    true,
  )
  new MutationObserver(() => {
    for (const part of ['list', 'command']) {
      const answered = waiting[part].findLastIndex(([text]) => text === shown[part]())
      for (const [text, start] of waiting[part].splice(0, answered + 1))
        if (text) times[part].push([text, performance.now() - start])
    }
  }).observe(document.body, { subtree: true, childList: true, characterData: true })
}

/** Every file of `repo` is changed. */
export async function benchTyping(repo: TestRepo) {
  await inWindow(repo, async (page, app) => {
    const field = page.getByRole('textbox', { name: 'Pathspec' })
    await page.evaluate(watchKeystrokes)
    const tasks = await longestTasks(page, app, async () => {
      for (const text of TYPED) {
        await field.pressSequentially(text, { delay: PAUSE_BETWEEN_KEYS_MS })
        await page.waitForTimeout(1000)
        await field.fill('')
        await page.waitForTimeout(1000)
      }
    })
    const { list, command } = await page.evaluate(() => window.benchTimes)
    const git = new Map<string, number>()
    for (const [text] of list) git.set(text, await gitMs(repo.root, ['ls-files', '--', text]))
    const paired = (times) => times.map(([text, time]): Pair => [time, git.get(text)])
    report('a keystroke to its count and rows', paired(list), { median: 0.5 })
    report('a keystroke to its command and plan', paired(command), {})
    reportTasks('typing', tasks)
    reportTasks('scrolling the changes', await longestTasks(page, app, () => scrollThrough(page, '.file-list')))
  })
}
