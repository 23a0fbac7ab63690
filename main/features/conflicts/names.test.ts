import { expect } from 'vitest'
import { sideLabel } from '../../../shared/features/conflicts/conflict'
import { Repository } from '../../session/repository'
import { diverge } from '../../testing/diverge'
import { test } from '../../testing/fixtures'

const fail = (repo, ...args) => expect(repo.tryGit(args).status).not.toBe(0)
const short = (repo, revision) => repo.git('rev-parse', revision).slice(0, 7)

function stashThenChange(repo, content) {
  repo.write({ a: 'stashed\n' })
  repo.git('stash', '-q')
  repo.write({ a: 'another stash\n' })
  repo.git('stash', '-q')
  repo.commit({ a: content })
  fail(repo, 'stash', 'pop', 'stash@{1}')
}

/** Makes topic the remote's side of main. A local branch stays at the same commit, and must not lend its name. */
function publishTopicAsMain(repo) {
  repo.git('clone', '-q', '--bare', '.', '.git/remote.git')
  repo.git('remote', 'add', 'origin', '.git/remote.git')
  repo.git('push', '-q', '--force', 'origin', 'topic:main', 'topic:also')
  repo.git('branch', '-q', '--set-upstream-to', 'origin/main')
}

const PULLED = { 'main (yours)': 'main', 'origin/main (the remote’s)': 'topic' }

/** Each case makes a conflict, and gives the expected label and content of each side. */
const CASES = {
  merge: (repo) => {
    repo.git('branch', 'also', 'topic')
    fail(repo, 'merge', 'topic')
    return { 'main (yours)': 'main', 'topic (incoming)': 'topic' }
  },
  'merge of a commit': (repo) => {
    const id = short(repo, 'topic')
    repo.git('branch', '-D', 'topic')
    fail(repo, 'merge', id)
    return { 'main (yours)': 'main', [`${id} (incoming)`]: 'topic' }
  },
  'merge --squash': (repo) => {
    fail(repo, 'merge', '--squash', 'topic')
    return { 'main (yours)': 'main', 'topic (incoming)': 'topic' }
  },
  rebase: (repo) => {
    repo.git('branch', 'also', 'topic')
    fail(repo, 'rebase', 'topic')
    return { 'topic (upstream)': 'topic', 'main (yours)': 'main' }
  },
  'rebase --apply': (repo) => {
    fail(repo, 'rebase', '--apply', 'main', 'topic')
    return { 'main (upstream)': 'main', 'topic (yours)': 'topic' }
  },
  pull: (repo) => (publishTopicAsMain(repo), fail(repo, 'pull', '--no-rebase'), PULLED),
  'pull --rebase': (repo) => (publishTopicAsMain(repo), fail(repo, 'pull', '--rebase'), PULLED),
  'rebase onto the upstream': (repo) => (publishTopicAsMain(repo), fail(repo, 'rebase'), PULLED),
  'cherry-pick': (repo) => {
    fail(repo, 'cherry-pick', 'topic')
    return { 'main (yours)': 'main', [`${short(repo, 'topic')} (picked)`]: 'topic' }
  },
  'cherry-pick -n': (repo) => {
    fail(repo, 'cherry-pick', '-n', 'topic')
    return { 'main (yours)': 'main', [`${short(repo, 'topic')} (picked)`]: 'topic' }
  },
  revert: (repo) => {
    repo.commit({ a: 'later\n' })
    fail(repo, 'revert', 'HEAD^')
    return { 'main (yours)': 'later', [`revert of ${short(repo, 'HEAD^')} (incoming)`]: 'base' }
  },
  am: (repo) => {
    repo.tryGit(['am', '-3'], { input: repo.git('format-patch', '--stdout', '-1', 'topic') })
    return { 'main (yours)': 'main', 'the patch (incoming)': 'topic' }
  },
  'stash pop': (repo) => {
    stashThenChange(repo, 'later\n')
    return { 'main (checked out)': 'later', 'stash@{1} (stashed)': 'stashed' }
  },
  'stash pop while a rebase is stopped': (repo) => {
    fail(repo, 'rebase', 'topic')
    repo.commit({ a: 'resolved\n' })
    stashThenChange(repo, 'later\n')
    return { [`${short(repo, 'HEAD')} (checked out)`]: 'later', 'stash@{1} (stashed)': 'stashed' }
  },
  'switch -m': (repo) => {
    repo.write({ a: 'local\n' })
    repo.tryGit(['switch', '-m', 'topic'])
    return { 'topic (checked out)': 'topic', 'local changes (yours)': 'local' }
  },
}

test.for(Object.keys(CASES))('after %s the sides are named, even once the markers are gone', async (name, { repo }) => {
  diverge(repo, { base: { a: 'base\n' }, ours: { a: 'main\n' }, theirs: { a: 'topic\n' } })
  repo.git('config', 'log.showSignature', 'true')
  repo.git('config', 'color.ui', 'always')
  const expected = CASES[name](repo)
  const sides = async () => {
    const { names, text } = await (await Repository.openHere(repo.root)).engine.conflict('a')
    return Object.fromEntries(['ours', 'theirs'].map((side) => [sideLabel(names[side]), text.versions[side].trim()]))
  }
  expect(await sides()).toEqual(expected)
  repo.write({ a: 'edited by hand\n' })
  // Only the conflict markers show where this conflict came from.
  if (name !== 'cherry-pick -n') expect(await sides()).toEqual(expected)
})
