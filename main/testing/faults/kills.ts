// For the kill tests: work that could be lost, the actions that put it at risk, and the moments at which to kill.
import { toBytes } from '../../../shared/util/bytes'
import type { Random } from '../random/random'
import { viewDiff } from '../diffs'
import type { TestRepo } from '../repo'
import type { Order } from './sabotage'

export const TRACKED = Array.from({ length: 15 }, (_, at) => `${['src', 'src/deep', 'docs'][at % 3]}/file${at}.txt`)
const UNTRACKED = Array.from({ length: 8 }, (_, at) => `${['src', 'notes/new'][at % 2]}/idea${at}.txt`)

/** Each file differs between two commits, a branch, the index and the disk. Some of the work is in no object. */
export function fillWithWork(repo: TestRepo, random: Random) {
  const version = (names: string[], label: string) =>
    Object.fromEntries(names.map((name) => [name, `${label} ${name} ${random.next()}\n`.repeat(random.int(1, 400))]))
  repo.commit({ ...version(TRACKED, 'first'), '.gitignore': '*.log\n' })
  repo.branchOff('topic', { ...version(TRACKED, 'topic'), 'docs/only-here.txt': 'topic' })
  repo.commit(version(TRACKED, 'second'))
  repo.write(version(TRACKED.slice(0, 2), 'stashed'))
  repo.git('stash', '-q')
  repo.stage(version(TRACKED.slice(0, 6), 'staged'))
  repo.write({ ...version([...TRACKED, ...UNTRACKED, 'build.log'], 'precious'), 'notes/link': { link: '../src' } })
}

export const DESTRUCTIVE = [
  'git restore .',
  'git restore --source=HEAD~ --staged --worktree .',
  'git clean -fdx',
  'git rm -rf src docs',
  'git reset --hard HEAD~',
  'git stash -u',
  'git switch -f topic',
  'git checkout -f topic -- .',
  'git stash drop',
  'git branch -D topic',
  'discard',
  'discard lines',
]

/** `discard` and `discard lines` have no command line, so their actions are built here. */
export async function actionFor(name: string, engine) {
  if (name.startsWith('git ')) return (await engine.parseLine(name)).action
  if (name === 'discard') return { verb: 'discard', options: {}, selection: { kind: 'pattern', elements: ['.'] } }
  const path = toBytes(TRACKED[0])
  const { comparison, digest } = (await viewDiff({ engine }, TRACKED[0], { showLarge: true })).pick(() => true)
  const lines = { comparison, digest, ranges: [{ from: 0, to: 4000 }] }
  return { verb: 'lines', options: { reverse: true }, selection: { kind: 'names', names: [path] }, lines }
}

/** The phases of a run and of an undo, each with roughly how many moments it has at which to kill. */
const PHASES = {
  run: { snapshot: 44, journal: 40, command: 1, reading: 6 },
  step: { snapshot: 40, journal: 32, files: 60, plumbing: 2, reading: 6 },
}

export function randomOrder(
  random: Random,
  repo: TestRepo,
  name: string,
  during: 'run' | 'step',
  report: string,
): Order {
  const inGit = during === 'run' ? 'command' : 'plumbing'
  const onlyRefs = /drop|branch/.test(name)
  const phases = [...Object.keys(PHASES[during]), inGit, during === 'run' ? inGit : 'files']
  const phase = random.pick(phases.filter((each) => !(onlyRefs && each === 'files')))
  const share = (onlyRefs || name.endsWith('lines')) && /snapshot|files/.test(phase) ? 0.2 : 1
  const victims = {
    [inGit]: ['app', 'git', 'git', 'app and git', 'app and git', 'engine'],
    reading: ['engine', 'engine', 'git'],
  }[phase] ?? ['app', 'app', 'app', 'app', 'app', 'engine']
  const tripwire = phase === 'plumbing' || random.chance(0.2) ? '.git/index.lock' : random.pick(TRACKED.slice(0, 9))
  return {
    root: repo.root,
    victim: random.pick(victims),
    phase,
    // Prefer early moments, because an undo after an interrupted run has only a few.
    nth: Math.floor(random.next() ** 1.5 * PHASES[during][phase] * share),
    tripwire: `${repo.root}/${tripwire}`,
    report,
  } as Order
}
