import type { Accelerator } from '../../../../shared/ipc/settings'
import { isBefore } from '../../../../shared/util/git-version'
import type { RepositoryState } from '../../../state/state'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, Verb } from '../../../plan/verb'

interface Kind extends Pick<Accelerator, 'name' | 'label' | 'help'> {
  settings: Record<string, string>
  /** A last command to run after the settings are made, without "git". */
  then?: string[]
  /** What changes, in words. */
  moves: string[]
  obstacle: (state: RepositoryState) => Promise<string | null>
}

const KINDS: Kind[] = [
  {
    name: 'untracked-cache',
    label: 'Untracked cache',
    help: 'Git looks for new files only in folders that have changed',
    settings: { 'core.untrackedCache': 'true', 'status.showUntrackedFiles': 'all' },
    then: ['status', '--short'],
    moves: [
      'The index remembers the untracked files of each folder.',
      'In a terminal too, git status lists each file of a new folder. The cache serves one way of listing only.',
    ],
    obstacle: async ({ constants }) => (isBefore(await constants.version(), 2, 37) ? 'It needs Git 2.37.' : null),
  },
  {
    name: 'fsmonitor',
    label: 'File system monitor',
    help: 'A process of Git’s watches the files, so that the status need not look at each',
    settings: { 'core.fsmonitor': 'true' },
    moves: ['Git starts a background process for this repository when it next reads the status.'],
    obstacle: async ({ reader }) => ((await reader.hasMonitor()) ? null : 'This build of Git has none.'),
  },
  {
    name: 'commit-graph',
    label: 'Commit graph',
    help: 'Git walks the history, and searches it by path, without opening each commit',
    settings: { 'fetch.writeCommitGraph': 'true' },
    then: ['commit-graph', 'write', '--reachable', '--changed-paths'],
    moves: ['Git writes a cache beside its objects, and extends it at each fetch. Undo leaves the cache.'],
    obstacle: async ({ reader, branch }) =>
      !branch.commit
        ? 'There are no commits yet.'
        : (await reader.shallowCommits()).length > 0
          ? 'A shallow clone cannot have one.'
          : null,
  },
]

async function describe(state: RepositoryState, { name, label, help, settings, obstacle }: Kind): Promise<Accelerator> {
  const config = await state.config()
  const isOn = Object.entries(settings).every(([key, value]) =>
    value === 'true' ? config.flag(key.toLowerCase()) : config.get(key.toLowerCase()) === value,
  )
  return { name, label, help, isOn, obstacle: await obstacle(state) }
}

export const acceleratorsOf = (state: RepositoryState) => Promise.all(KINDS.map((kind) => describe(state, kind)))

async function predict({ state, action, simulation }: Request): Promise<Prediction> {
  const kind = KINDS.find(({ name }) => name === action.operand)
  if (!kind) throw new Refused('incomplete', 'No accelerator is chosen.')
  const { isOn, obstacle } = await describe(state, kind)
  if (obstacle) throw new Refused('rejected', obstacle)
  if (isOn) return { commands: [] }
  const settings = Object.entries(kind.settings)
  simulation.sections.push(...settings.map(([key]) => key.split('.')[0]!))
  const words = [...settings.map((setting) => ['config', ...setting]), ...(kind.then ? [kind.then] : [])]
  const commands = words.map((args) => ({ argv: ['git', ...args] }))
  return { commands, moves: kind.moves, destination: 'config', hasOtherEffects: true, needsReview: true }
}

export const accelerate: Verb<'accelerate'> = {
  name: 'accelerate',
  typable: false,
  options: [],
  unsupported: [],
  title: () => 'Speed up',
  explain: ({ operand }) => `${KINDS.find(({ name }) => name === operand)?.help ?? 'Git gets quicker'}.`,
  predict,
}
