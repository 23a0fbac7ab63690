import { importCommits } from '../../main/testing/history'
import { TestRepo } from '../../main/testing/repo'
import { gitMs, median } from './measure'
import { inWindow } from './window'

/** Shaped like Git's own: many topics at a time, each merged long after it began. */
export function generateHistory(size: number) {
  const repo = TestRepo.create()
  const tips = new Map<string, number>()
  const commits = Array.from({ length: size }, (_, at) => {
    const topic = `topic${(at * 7) % 61}`
    const branch = at % 4 === 0 ? 'main' : topic
    const parents = [tips.get(branch) ?? tips.get('main'), branch === 'main' ? tips.get(topic) : undefined]
    if (branch === 'main') tips.delete(topic)
    tips.set(branch, at)
    return { branch, parents: parents.filter((parent) => parent !== undefined), time: 1_200_000_000 + at * 600 }
  })
  importCommits(repo, commits)
  return repo
}

/** Runs in the page: from the click on History to the first rows, and to the last. */
async function openHistory() {
  const start = performance.now()
  const until = async (isThere) => {
    while (!isThere()) await new Promise(requestAnimationFrame)
    return performance.now() - start
  }
  const buttons = [...document.querySelectorAll<HTMLElement>('nav button')]
  buttons.find((button) => /^History/.test(button.ariaLabel ?? button.textContent)).click()
  const first = await until(() => document.querySelector('.commit-row'))
  const tally = () => document.querySelector('.tally').textContent
  return { first, all: await until(() => !tally().includes('so far')), commits: tally() }
}

/** Runs in the page: 300 frames as with a wheel, then 100 as with the scroll bar dragged from end to end. */
async function scroll() {
  const list = document.querySelector('.commit-list')
  const [tasks, frames] = [[], []]
  // Chromium reports only tasks of 50 ms or more.
  new PerformanceObserver((found) => tasks.push(...found.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  })
  for (let frame = 0; frame < 400; frame++) {
    const start = performance.now()
    list.scrollTop = frame < 300 ? frame * 100 : (list.scrollHeight * (frame - 299)) / 100
    await new Promise(requestAnimationFrame)
    frames.push(performance.now() - start)
  }
  await new Promise((resolve) => setTimeout(resolve, 500))
  return { tasks, frames }
}

export async function benchHistory(repo: TestRepo, projectRoot: string) {
  const git = await gitMs(repo.root, ['log', '--graph', '-n', '200'])
  await inWindow(repo, projectRoot, async (page, app) => {
    await page.getByRole('textbox', { name: 'Pathspec' }).waitFor({ timeout: 120_000 })
    await page.waitForTimeout(5000)
    await app.evaluate(() => {
      globalThis.delays = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay()
      globalThis.delays.enable()
    })
    const { first, all, commits } = await page.evaluate(openHistory)
    const stall = await app.evaluate(() => globalThis.delays.max / 1e6)
    await page.waitForTimeout(2000)
    const { tasks, frames } = await page.evaluate(scroll)

    const ms = (time) => `${Math.round(time)} ms`
    console.log(`History, ${commits}; git log --graph -n 200 ${ms(git)}.`)
    console.log(
      `  to the first screen ${ms(first)}, to the last commit ${ms(all)}; longest stall of the main process ${ms(stall)}`,
    )
    const longest = tasks.length > 0 ? `${ms(Math.max(...tasks))} (${tasks.length} of 50 ms or more)` : 'under 50 ms'
    console.log(`  scrolling ${frames.length} frames: median frame ${ms(median(frames))}, longest task ${longest}`)
  })
}
