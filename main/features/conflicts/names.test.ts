import { expect } from 'vitest'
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

/** Each case makes a conflict, and gives the expected name and content of each side. */
const CASES = {
  merge: (repo) => (
    repo.git('branch', 'also', 'topic'),
    fail(repo, 'merge', 'topic'),
    { main: 'main', topic: 'topic' }
  ),
  'merge of a commit': (repo) => {
    const id = short(repo, 'topic')
    repo.git('branch', '-D', 'topic')
    fail(repo, 'merge', id)
    return { main: 'main', [id]: 'topic' }
  },
  'merge --squash': (repo) => (fail(repo, 'merge', '--squash', 'topic'), { main: 'main', topic: 'topic' }),
  rebase: (repo) => (
    repo.git('branch', 'also', 'topic'),
    fail(repo, 'rebase', 'topic'),
    { topic: 'topic', main: 'main' }
  ),
  'rebase --apply': (repo) => (fail(repo, 'rebase', '--apply', 'main', 'topic'), { main: 'main', topic: 'topic' }),
  'cherry-pick': (repo) => (fail(repo, 'cherry-pick', 'topic'), { main: 'main', [short(repo, 'topic')]: 'topic' }),
  'cherry-pick -n': (repo) => (
    fail(repo, 'cherry-pick', '-n', 'topic'),
    { main: 'main', [short(repo, 'topic')]: 'topic' }
  ),
  revert: (repo) => {
    repo.commit({ a: 'later\n' })
    fail(repo, 'revert', 'HEAD^')
    return { main: 'later', [`revert of ${short(repo, 'HEAD^')}`]: 'base' }
  },
  am: (repo) => {
    repo.tryGit(['am', '-3'], { input: repo.git('format-patch', '--stdout', '-1', 'topic') })
    return { main: 'main', 'the patch': 'topic' }
  },
  'stash pop': (repo) => (stashThenChange(repo, 'later\n'), { main: 'later', 'stash@{1}': 'stashed' }),
  'stash pop while a rebase is stopped': (repo) => {
    fail(repo, 'rebase', 'topic')
    repo.commit({ a: 'resolved\n' })
    stashThenChange(repo, 'later\n')
    return { [short(repo, 'HEAD')]: 'later', 'stash@{1}': 'stashed' }
  },
  'switch -m': (repo) => {
    repo.write({ a: 'local\n' })
    repo.tryGit(['switch', '-m', 'topic'])
    return { topic: 'topic', 'local changes': 'local' }
  },
}

test.for(Object.keys(CASES))('after %s the sides are named, even once the markers are gone', async (name, { repo }) => {
  diverge(repo, { base: { a: 'base\n' }, ours: { a: 'main\n' }, theirs: { a: 'topic\n' } })
  repo.git('config', 'log.showSignature', 'true')
  repo.git('config', 'color.ui', 'always')
  const expected = CASES[name](repo)
  const sides = async () => {
    const { names, text } = await (await Repository.openHere(repo.root)).engine.conflict('a')
    return Object.fromEntries(['ours', 'theirs'].map((side) => [names[side].name, text.versions[side].trim()]))
  }
  expect(await sides()).toEqual(expected)
  repo.write({ a: 'edited by hand\n' })
  // Only the conflict markers show where this conflict came from.
  if (name !== 'cherry-pick -n') expect(await sides()).toEqual(expected)
})
