import { Repository } from '../../main/repository'
import { STATUS, gitMs, median, medianMs, timed } from './measure'
import { megabytesOf } from './processes'
import { report } from './report'
import { generateTree, overwrite, trackedIn } from './repositories'
import { inWindow } from './window'

const SIZES = [100_000, 1_000_000]

async function measure(size: number) {
  const repo = await generateTree(size)
  overwrite(
    repo,
    trackedIn(repo).filter((_, at) => at % 10 === 5),
    'changed\n',
  )
  try {
    const { engine } = await Repository.openHere(repo.root)
    const query = (element: string) => ({
      ...{ scope: 'tracked' as const, selection: { kind: 'pattern' as const, elements: [element] } },
      ...{ onlyPicked: true, search: '', tree: false, collapsed: [] },
    })
    let digit = 0
    const times = {
      'the first reading': await timed(() => engine.refresh()),
      'a full refresh': await medianMs(5, () => engine.refresh()),
      'listing a fresh pathspec': await medianMs(9, () => engine.list(query(`*${digit++}.[ch]`), null)),
    }
    const git = []
    for (let run = 0; run < 5; run++) git.push(await gitMs(repo.root, STATUS))
    return {
      times,
      git: median(git),
      memory: await inWindow(repo, async (_, app) => megabytesOf(app.process().pid, 'Rss')),
    }
  } finally {
    repo.remove()
  }
}

/** A tenth of the files are changed. Linear growth is a ratio of 10. */
export async function benchScale() {
  const [small, large] = [await measure(SIZES[0]), await measure(SIZES[1])]
  for (const work of Object.keys(small.times))
    report(`at ten times the size, ${work}`, [[large.times[work], small.times[work]]], { median: 10 })
  report("at ten times the size, Git's own status", [[large.git, small.git]], {})
  report('at ten times the size, memory', [[large.memory, small.memory]], { median: 10 }, 'MB')
}
