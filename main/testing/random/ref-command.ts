import type { Random } from './random'
import type { TestRepo } from '../repo'

const BRANCHES = ['topic', 'topic', 'ahead', 'main', 'theirs']
const REVISIONS = [
  'topic',
  'topic',
  'ahead',
  'ahead',
  'base',
  'HEAD~1',
  'topic~1',
  'origin/main',
  'origin/topic',
  'nonsense',
]

function interactiveRebase(random: Random, repo: TestRepo) {
  const commits = repo.tryGit(['rev-list', '--reverse', '--no-merges', 'base..HEAD']).stdout.split('\n').slice(0, -1)
  if (random.chance(0.4)) commits.reverse()
  const step = (at: number) => random.pick(['pick', 'pick', 'drop', 'edit', ...(at > 0 ? ['squash', 'fixup'] : [])])
  const reword = () => (random.chance(0.25) ? "exec git commit --amend --only --allow-empty -m 'A new $subject'\n" : '')
  const input = commits.map((oid, at) => (at === 0 ? `pick ${oid}\n${reword()}` : `${step(at)} ${oid}\n`)).join('')
  return {
    words: ['-c', 'sequence.editor=cat >', 'rebase', '-i', random.pick(['base', 'topic'])],
    input: input || 'pick 0000\n',
  }
}

/** A command that moves refs, with its standard input if it has any. */
export function randomRefCommand(random: Random, repo: TestRepo, operation: string | null, verb?: string) {
  const [branch, revision] = [random.pick(BRANCHES), random.pick(REVISIONS)]
  const maybe = (...choices: string[]) => (random.chance(0.45) ? random.pick(choices).split(' ') : [])
  const oneOf = (...choices: string[]) => random.pick(choices).split(' ')
  const stash = maybe('stash@{1}', 'stash@{0}')
  const forms: Record<string, () => string[]> = {
    switch: () => [
      ...maybe('-m', '-f', '--discard-changes', '--recurse-submodules', '--no-guess'),
      ...oneOf(
        branch,
        branch,
        '-',
        `-c new ${revision}`,
        `-C topic ${revision}`,
        `-d ${revision}`,
        '--orphan new',
        '-t origin/theirs',
        '-d main...topic',
      ),
    ],
    checkout: () => [
      ...maybe('-m', '-f', '--recurse-submodules', '--no-overwrite-ignore', '--conflict=diff3'),
      ...oneOf(
        branch,
        revision,
        '@{-1}',
        `-b new ${revision}`,
        `-B ahead --no-track ${revision}`,
        `--orphan new ${revision}`,
        'main...topic',
        '--detach',
      ),
    ],
    reset: () => [
      ...oneOf('--soft', '--mixed', '--hard', '--hard', '--keep', '--merge', '--hard --recurse-submodules'),
      revision,
    ],
    merge: () => [
      ...maybe('--no-ff', '--ff-only', '--squash', '--no-commit', '--autostash', '-X theirs', '-m Joined'),
      revision,
    ],
    rebase: () => [
      ...maybe('--autostash', '--apply', '--onto ahead', '--no-ff'),
      revision,
      ...(random.chance(0.2) ? [branch] : []),
    ],
    'cherry-pick': () => [...maybe('-x', '-n', '--ff'), ...oneOf(revision, 'base..topic', 'topic ahead')],
    revert: () => [...maybe('-n', '--no-edit'), ...oneOf('HEAD', 'HEAD~1', 'HEAD~2..HEAD', revision)],
    stash: () => [...oneOf('apply', 'pop', 'pop', 'pop --index', 'apply --index', 'drop', 'branch new'), ...stash],
    branch: () =>
      oneOf(
        `new ${revision}`,
        `-d ${branch}`,
        `-D ${branch}`,
        `-m ${branch} ${branch}/new`,
        '-m new',
        `-f topic ${revision}`,
        '-u origin/main',
        '--unset-upstream topic',
        '-c topic new',
        '-dr origin/topic',
      ),
    tag: () => oneOf(`new ${revision}`, '-m Named new', '-d base', `-f base ${revision}`),
  }
  if (!verb && operation && random.chance(0.6))
    return { words: [operation, random.pick(['--continue', '--continue', '--abort', '--skip'])] }
  const name = verb ?? random.pick([...Object.keys(forms), 'switch', 'checkout', 'merge', 'rebase', 'interactive'])
  return name === 'interactive' ? interactiveRebase(random, repo) : { words: [name, ...forms[name]()] }
}
