import '../../main/testing/isolate-git'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { lacksDisplay, startVirtualDisplay } from '../../app/runtime/virtual-display'
import { once } from '../../shared/util/memo'
import { TestRepo } from '../../main/testing/repo'
import { benchCheckpoints, benchHugeFile } from './checkpoints'
import { benchDiff } from './diff'
import { benchEmbedded } from './embedded'
import { benchHistory } from './history'
import { benchMatching } from './matching'
import { benchPulls } from './pulls'
import { copyOf, generateHistory, generatePatches, generateTree } from './repositories'
import { benchReview } from './review'
import { benchRewriting } from './rewriting'
import { ROWS, benchRunning } from './running'
import { benchScale } from './scale'
import { benchStarting } from './starting'
import { benchTyping } from './typing'
import { benchMerged, benchSparse } from './upkeep'
import { benchStaging, benchWorking, withManyStaged } from './working'

const { values } = parseArgs({
  options: {
    repo: { type: 'string' },
    only: { type: 'string' },
    staged: { type: 'boolean' },
    rows: { type: 'string' },
    runs: { type: 'string', default: '3' },
    'without-jj': { type: 'boolean' },
  },
})
const given = values.repo && resolve(values.repo)
const [rows, runs] = [values.rows?.split(',') ?? ROWS, Number(values.runs)]
if (rows.some((row) => !ROWS.includes(row))) throw new Error(`--rows takes ${ROWS.join(', ')}.`)
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number above 0.')

const made: TestRepo[] = []
const temporary = (make: () => TestRepo | Promise<TestRepo>) => once(async () => made[made.push(await make()) - 1])
const copy = temporary(() => copyOf(given))
const clean = given ? copy : temporary(() => generateTree(80_000))
// The parts `running` and `rewriting` add branches and move HEAD, so each shares its repository with no other.
const unshared = () => temporary(() => (given ? copyOf(given) : generateTree(80_000)))
const [own, rewritten] = [unshared(), unshared()]
const tree = values.staged ? once(async () => withManyStaged(await clean())) : clean
const history = given ? async () => new TestRepo(given) : temporary(() => generateHistory(80_000))
const patches = given ? copy : temporary(() => generatePatches(1000))
const small = temporary(() => generateTree(5000))
const changed = temporary(() => generateTree(100_000, { changed: true }))

const PARTS = {
  matching: async () => benchMatching(await tree()),
  starting: async () => benchStarting(await tree()),
  working: async () => benchWorking(await tree()),
  staging: async () => benchStaging(await tree()),
  checkpoints: async () => benchCheckpoints(await tree()),
  typing: async () => benchTyping(await changed()),
  diff: () => benchDiff(given),
  history: async () => benchHistory(await history()),
  review: async () => benchReview(await patches()),
  pulls: benchPulls,
  embedded: async () => benchEmbedded(await (given ? copy : small)()),
  running: () => benchRunning(own, rows, runs, !values['without-jj']),
  rewriting: async () => benchRewriting(await rewritten(), runs, !values['without-jj']),
  merged: async () => benchMerged(await history()),
  sparse: async () => benchSparse(await clean()),
  scale: benchScale,
  'huge-file': benchHugeFile,
}

/** Slow parts run only when named. So do two that need a long history, which a repository given with --repo may lack. */
function partsToRun() {
  if (values.only) return values.only.split(',')
  const skipped = [
    'running',
    'rewriting',
    'merged',
    'sparse',
    'scale',
    'huge-file',
    ...(given ? ['history', 'review'] : []),
  ]
  return Object.keys(PARTS).filter((part) => !skipped.includes(part))
}

const unknown = partsToRun().find((part) => !Object.hasOwn(PARTS, part))
if (unknown !== undefined)
  throw new Error(`There is no part '${unknown}'. --only takes ${Object.keys(PARTS).join(', ')}.`)
console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, ${new TestRepo('.').git('version').trim()}`,
)
const display = lacksDisplay() ? await startVirtualDisplay() : null
if (display) process.env.DISPLAY = display.name
try {
  for (const part of partsToRun()) await PARTS[part]()
} finally {
  display?.stop()
  for (const repo of made) repo.remove()
}
