import { Repository } from '../../main/repository'
import type { TestRepo } from '../../main/testing/repo'
import { STATUS, gitMs, inTurns, timed } from './measure'
import { megabytesOf } from './processes'
import { report } from './report'
import { generateTree, overwrite, trackedIn } from './repositories'
import { inWindow } from './window'

const RUNS = 11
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

/** In this order: each works on the engine that the first has left. */
function timingsIn(repo: TestRepo) {
  let engine: Repository['engine']
  return {
    'the first reading': async () => {
      engine = (await Repository.openHere(repo.root)).engine
      return timed(() => engine.refresh())
    },
    'a full refresh': () => timed(() => engine.refresh()),
    'listing a fresh pathspec': (run: number) => timed(() => engine.list(queryFor(`*${run}.[ch]`), null)),
  }
}

export async function benchScale() {
  const repos: TestRepo[] = []
  try {
    for (const size of [1_000_000, 100_000]) repos.push(await treeWithATenthChanged(size))
    const [large, small] = repos.map(timingsIn)
    for (const work of Object.keys(large))
      report(`at ten times the size, ${work}`, await inTurns(RUNS, large[work], small[work]), LINEAR)
    const [largeStatus, smallStatus] = repos.map((repo) => () => gitMs(repo.root, STATUS))
    report("at ten times the size, Git's own status", await inTurns(RUNS, largeStatus, smallStatus), {})
    const [largeMemory, smallMemory] = repos.map(
      (repo) => () => inWindow(repo, async (_, app) => megabytesOf(app.process().pid, 'Rss')),
    )
    report('at ten times the size, memory', await inTurns(3, largeMemory, smallMemory), LINEAR, 'MB')
  } finally {
    for (const repo of repos) repo.remove()
  }
}
