import * as fs from 'node:fs'
import type { Random } from './random'
import { randomTree } from './pathspec'
import { AWKWARDNESS, IGNORE_RULES, churn, commitAll, put } from './repo'
import { TestRepo } from '../repo'

const LINES = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine']
const SETTINGS = [
  '[core]\nautocrlf = true',
  '[merge]\nconflictStyle = diff3',
  '[rerere]\nenabled = true',
  '[index]\nversion = 4',
  '[core]\nsplitIndex = true',
]
const OPERATIONS = [
  ['merge', 'topic'],
  ['rebase', 'topic'],
  ['rebase', '--apply', 'topic'],
  ['cherry-pick', 'base..topic'],
  ['revert', 'HEAD~1', 'HEAD'],
]

/** Edits one line. Such edits often merge cleanly, unlike those of `churn`, which replace whole files. */
export function editLongFile(repo: TestRepo, random: Random) {
  const lines = repo.exists('long.txt') ? repo.read('long.txt').split('\n') : [...LINES]
  lines[random.int(0, 8)] = `edited ${random.int(0, 99)}`
  repo.write({ 'long.txt': lines.join('\n') })
}

function addCommits(repo: TestRepo, random: Random, paths: string[], count: number) {
  for (; count > 0; count--) {
    if (random.chance(0.6)) editLongFile(repo, random)
    churn(repo, random, paths, random.int(0, 2))
    repo.write({ [`note${random.int(0, 9)}`]: `${random.int(0, 99)}\n` })
    commitAll(repo)
  }
}

function addSubmodule(repo: TestRepo, random: Random) {
  const submodule = repo.addSubmodule('sub', { 'inner.c': 'one\n', 'a/kept': 'one\n' })
  commitAll(repo)
  return () => {
    submodule.commit({ 'inner.c': `${random.int(0, 99)}\n`, [`added${random.int(0, 1)}`]: 'two\n' })
    commitAll(repo)
  }
}

function makeDirty(repo: TestRepo, random: Random, paths: string[]) {
  if (random.chance(0.3)) editLongFile(repo, random)
  churn(repo, random, paths, random.int(0, 2))
  if (random.chance(0.3)) repo.tryGit(['add', random.pick(['-u', '-A', '-N']), '.'])
  if (random.chance(0.3)) put(repo, random, `note${random.int(0, 9)}`)
}

/** Diverged branches, a tag, a remote's branches and stashes; sometimes also local edits and an operation in progress. */
export function randomHistory(random: Random, initOptions: string[] = []) {
  const repo = TestRepo.create(undefined, ...initOptions, ...(random.chance(0.1) ? ['--object-format=sha256'] : []))
  const paths = randomTree(random, random.int(5, 12), AWKWARDNESS)
  const configure = (text: string) => fs.appendFileSync(repo.path('.git/config'), `${text}\n`)
  for (const path of [...paths, ...(random.chance(0.3) ? ['.gitignore'] : [])]) put(repo, random, path)
  if (random.chance(0.4)) repo.write({ '.git/info/exclude': random.some([...IGNORE_RULES, 'note*'], 0.5).join('\n') })
  editLongFile(repo, random)
  commitAll(repo)
  const moveSubmodule =
    random.chance(0.15) && !repo.read('.git/config').includes('sha256') && addSubmodule(repo, random)
  repo.git('tag', '-m', 'Base', 'base')
  repo.git('checkout', '-q', '-b', 'topic')
  addCommits(repo, random, paths, random.int(1, 3))
  if (moveSubmodule) moveSubmodule()
  repo.git('checkout', '-qf', '--recurse-submodules', 'main')
  addCommits(repo, random, paths, 2)
  repo.git('checkout', '-q', '-b', 'ahead')
  addCommits(repo, random, paths, 1)
  repo.git('checkout', '-qf', random.chance(0.15) ? 'main^0' : 'main')
  const tracking = ['main main~1', 'topic topic', 'theirs ahead'].map((pair) => `create refs/remotes/origin/${pair}\n`)
  repo.tryGit(['update-ref', '--stdin'], { input: tracking.join('') })
  configure('[remote "origin"]\n\turl = /nowhere\n\tfetch = +refs/heads/*:refs/remotes/origin/*')
  configure('[branch "topic"]\n\tremote = origin\n\tmerge = refs/heads/topic')
  for (const setting of random.some(SETTINGS, 0.12)) configure(setting)
  if (random.chance(0.3)) repo.git('pack-refs', '--all')

  for (let stashes = random.int(0, 2); stashes > 0; stashes--) {
    editLongFile(repo, random)
    churn(repo, random, paths, 2)
    if (random.chance(0.4)) repo.tryGit(['add', '-u'])
    repo.tryGit(['stash', ...(random.chance(0.4) ? ['-u'] : [])])
  }
  if (random.chance(0.3)) addCommits(repo, random, paths, 1)
  if (random.chance(0.12))
    repo.tryGit(['sparse-checkout', 'set', '--cone', ...random.some(['a', 'b', 'foo', 'A', 'ab'], 0.6)])
  const operation = random.chance(0.35) ? random.pick(OPERATIONS) : null
  const isStopped = operation !== null && repo.tryGit(operation).status !== 0
  if (isStopped && random.chance(0.6)) repo.tryGit(['add', '-A'])
  if (random.chance(isStopped ? 0.2 : 0.6)) makeDirty(repo, random, paths)
  if (random.chance(0.08)) {
    repo.tryGit(['update-index', random.pick(['--assume-unchanged', '--skip-worktree']), 'long.txt'])
    if (random.chance(0.5)) editLongFile(repo, random)
  }
  return { repo, paths, submodules: moveSubmodule ? ['sub'] : [], operation: isStopped ? operation[0] : null }
}
