// Random stacks of branches with local changes on top, and random edits of their history.
import { actionOf } from '../../../shared/model/action'
import { toBytes } from '../../../shared/util/bytes'
import { viewDiff } from '../diffs'
import { TestRepo, temporaryFolder } from '../repo'
import type { Random } from './random'

const NAMES = ['a', 'b', 'src/c', 'src/d e', "it's [1]*", '[o]ther */é']
/** Only the first commit has these, so a rehearsal keeps their folders out of its sparse index. */
const RESTING = { 'lib/x': 'x\n', 'src/deep/y': 'y\n', 'src/z': 'z\n' }
const LINES = 40
const SETTINGS = [
  'rebase.autoSquash=true',
  'rebase.autoStash=true',
  'rebase.updateRefs=true',
  'rebase.missingCommitsCheck=error',
  'rebase.abbreviateCommands=true',
  'rebase.rebaseMerges=true',
  'rebase.backend=apply',
  'commit.cleanup=strip',
  'apply.whitespace=error',
]

const numbered = (name: string) => Array.from({ length: LINES }, (_, at) => `${name} ${at}\n`).join('')

/** Changes one or two lines, or adds the file. Edits that happen to touch make conflicts. */
function edit(repo: TestRepo, random: Random, name: string, text: string) {
  if (!repo.exists(name)) return repo.write({ [name]: numbered(text) })
  const lines = repo.read(name).split('\n')
  random.times(1, 2, () => (lines[random.int(0, LINES - 1)] = `${text} `))
  repo.write({ [name]: lines.join('\n') })
}

function addCommit(repo: TestRepo, random: Random, number: number) {
  random.times(1, 3, () =>
    edit(repo, random, random.chance(0.3) ? `new/${number}` : random.pick(NAMES), `commit ${number}`),
  )
  if (random.chance(0.15)) repo.write({ [random.pick(NAMES)]: null })
  repo.git('add', '-A')
  const author = [`--author=Author ${number} <${number}@example.com>`, `--date=${1_600_000_000 + number} +0200`]
  repo.git('commit', '-q', '--allow-empty', ...author, '-m', `Commit ${number}`, '-m', `#${number} is no comment`)
  repo.git('notes', 'add', '-m', `Note ${number}`)
  return repo.git('rev-parse', 'HEAD').trim()
}

function addLocalChanges(repo: TestRepo, random: Random) {
  for (const name of random.some(NAMES, 0.25)) edit(repo, random, name, 'staged')
  repo.git('add', '-A')
  if (random.chance(0.2)) repo.tryGit(['--literal-pathspecs', 'rm', '-qf', '--cached', random.pick(NAMES)])
  for (const name of random.some(NAMES, 0.25)) edit(repo, random, name, 'unstaged')
  repo.write({ untracked: 'untracked\n', intended: 'intended\n' })
  if (random.chance(0.2)) repo.git('add', '-N', 'intended')
}

export function randomStack(random: Random, initOptions: string[]) {
  const repo = TestRepo.create(temporaryFolder(), ...initOptions)
  repo.write({ ...RESTING, ...Object.fromEntries(NAMES.map((name) => [name, numbered(name)])) })
  const [commits, branches] = [[addCommit(repo, random, 0)], ['main']]
  for (let number = 1, count = random.int(4, 7); number <= count; number++) {
    if (random.chance(0.35)) {
      branches.push(`topic-${number}`)
      repo.git('switch', '-qc', branches.at(-1)!, random.chance(0.6) ? 'HEAD' : random.pick(commits))
    }
    commits.push(addCommit(repo, random, number))
  }
  if (random.chance(0.3)) repo.git('switch', '-q', random.pick(branches))
  if (random.chance(0.15)) repo.git('switch', '-q', '--detach')
  if (random.chance(0.85)) addLocalChanges(repo, random)
  const keepsNotes = random.chance(0.5)
  for (const setting of [...random.some(SETTINGS, 0.2), ...(keepsNotes ? ['notes.rewriteRef=refs/notes/commits'] : [])])
    repo.git('config', ...setting.split('='))
  return { repo, commits, branches, keepsNotes }
}

const namesFrom = (repo: TestRepo, ...args: string[]) =>
  repo
    .git(...args, '-z', '--name-only', '--no-renames')
    .split('\0')
    .slice(0, -1)

const pattern = (names: string[]) => ({
  selection: { kind: 'pattern', elements: names.map((name) => `:(top,literal)${name}`) },
})

async function someLines(repo: TestRepo, random: Random, target) {
  const { pick } = await viewDiff(repo, target)
  const parity = random.int(0, 1)
  return { picks: [pick(({ oldNumber, newNumber }) => (oldNumber ?? newNumber) % 2 === parity)] }
}

/** Some of the commit's files, or some lines of one. */
async function partOf(repo: TestRepo, random: Random, commit: string) {
  const names = namesFrom(repo, 'show', '--format=', commit)
  const name = random.pick(names)
  if (name === undefined || random.chance(0.6)) return pattern([name ?? 'a', ...random.some(names, 0.2)])
  const side = (revision: string) => {
    const [mode, , oid] = repo.tryGit(['--literal-pathspecs', 'ls-tree', revision, '--', name]).stdout.split(/\s/)
    return oid ? { kind: 'blob', oid, mode } : null
  }
  return someLines(repo, random, {
    kind: 'sides',
    comparison: { path: toBytes(name), from: side(`${commit}^`), to: side(commit) },
  })
}

async function localPart(repo: TestRepo, random: Random) {
  const section = random.pick(['staged', 'staged', 'unstaged'])
  const name = random.pick(
    namesFrom(repo, '--no-optional-locks', 'diff', ...(section === 'staged' ? ['--cached'] : [])),
  )
  if (name === undefined || random.chance(0.4)) return {}
  if (random.chance(0.5)) return { ...pattern([name]), unstaged: section === 'unstaged' }
  return someLines(repo, random, { kind: 'section', section, path: toBytes(name) })
}

export const EDITS = ['fixup', 'reword', 'set author', 'squash', 'drop', 'reorder', 'split', 'move', 'take out']

/** `edited` are the commits that the action names. */
export async function randomEdit(random: Random, repo: TestRepo, commits: string[], verb: string) {
  const commit = random.pick(commits)
  const other = random.pick(commits.filter((each) => each !== commit))
  const [side, message] = [random.pick(['before', 'after']), "It's new\n\n#1 is no comment"]
  const payloads = {
    fixup: async () => ({ commit, ...(await localPart(repo, random)) }),
    reword: () => ({ commit, message }),
    'set author': () => ({ commits: [commit, other], author: "O'Other <other@example.com>" }),
    squash: () => (random.chance(0.5) ? { commits: [commit, other] } : { commits: [commit], into: other, message }),
    drop: () => ({ commits: [commit] }),
    reorder: () => ({ commits: [commit], target: other, side }),
    split: async () => ({ commit, message, side, ...(await partOf(repo, random, commit)) }),
    move: async () => ({
      from: commit,
      to: random.chance(0.3) ? null : other,
      ...(await partOf(repo, random, commit)),
    }),
    'take out': () => ({
      from: commit,
      selection: { kind: 'pattern', elements: [random.pick([':/src', ':/new', ':/[ab]'])] },
    }),
  }
  const action = { ...actionOf(verb), ...(await payloads[verb]()) }
  return { action, edited: [commit, other].filter((oid) => JSON.stringify(action).includes(oid)) }
}
