import { createRequire } from 'node:module'
import { join } from 'node:path'
import { startGitHub } from '../../main/testing/pulls/fixtures'
import { TOKEN } from '../../main/testing/pulls/github'
import { TestRepo, removeFolder, temporaryFolder } from '../../main/testing/repo'
import { inTurns, timed } from './measure'
import { report, reportTasks } from './report'
import { inWindow, longestTasks } from './window'

const PULLS = 300
const FILES = 10
/** How long the stand-in takes for each reply. The quicker it is, the more our own work counts. */
const LATENCY_MS = 200

/** Runs in the page: from the click on Connect to the frame with every pull request in the list. */
function watchList(count: number) {
  window.benchList = new Promise((resolve) => {
    const isListed = () => {
      const list = document.querySelector('[aria-label="Inbox"]')
      return list?.scrollHeight >= count * list?.querySelector('[role="treeitem"]')?.clientHeight
    }
    const onSubmit = async () => {
      const start = performance.now()
      while (!isListed()) await new Promise(requestAnimationFrame)
      resolve(performance.now() - start)
    }
    document.addEventListener('submit', onSubmit, true)
  })
}

/** Connects to a stand-in for GitHub Enterprise on loopback, with nothing kept from before. */
export async function benchPulls() {
  const folder = temporaryFolder()
  const repo = TestRepo.create(join(folder, 'project'))
  const { github } = await startGitHub(folder, repo)
  // GitHub describes both repositories in each pull request, which makes up most of a page.
  const load = createRequire(import.meta.url)
  const [{ response }] = load('@octokit/fixtures/scenarios/api.github.com/get-repository/normalized-fixture.json')
  github.data.repository = response
  github.latencyMs = LATENCY_MS
  for (let at = 0; at < PULLS; at++) {
    const files = Array.from({ length: FILES }, (_, file) => `area${at % 20}/part${at}/file${file}.c`)
    github.data.add({ title: `Change number ${at}`, body: 'What it changes, and why. '.repeat(40), files })
  }

  const connect = (run: number) =>
    inWindow(repo, async (page, app) => {
      await page.getByRole('button', { name: 'Review', exact: true }).click()
      await page.getByRole('button', { name: 'Connect…' }).click()
      await page.getByLabel('Token').fill(TOKEN)
      await page.evaluate(watchList, PULLS)
      await page.keyboard.press('Enter')
      const ms = await page.evaluate(() => window.benchList)
      if (run > 0) return ms
      const progress = page.getByRole('progressbar', { name: 'Reading files' })
      await progress.waitFor()
      let filling: number
      const tasks = await longestTasks(
        page,
        app,
        async () => (filling = await timed(() => progress.waitFor({ state: 'detached' }))),
      )
      reportTasks(`their files filling in, for ${Math.round(filling / 1000)} s`, tasks)
      return ms
    }).finally(() => removeFolder(join(repo.root, '.git', 'pathlight')))
  const fetchPages = () =>
    timed(async () => {
      for (let page = 1; page <= PULLS / 100; page++)
        await (await fetch(`${github.site}/api/v3/repos/acme/widgets/pulls?per_page=100&page=${page}`)).text()
    })
  try {
    report(`listing ${PULLS} pull requests, until all are in the list`, await inTurns(5, connect, fetchPages), {
      median: 2,
    })
  } finally {
    await github.stop()
    removeFolder(folder)
  }
}
