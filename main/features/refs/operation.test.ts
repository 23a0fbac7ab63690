import { expect } from 'vitest'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'
import { isGitFrom } from '../../git/version'

/** Of the three commits of `topic`, the second conflicts with `main`. The branch `alias` points at `main` too. */
function diverge(repo) {
  repo.commit({ a: 'base\n' })
  repo.git('switch', '-qc', 'topic')
  repo.commit({ b: '1\n' }, 'First')
  repo.commit({ a: 'topic\n' }, 'Second')
  repo.commit({ c: '1\n' }, 'Third')
  repo.git('switch', '-q', 'main')
  repo.commit({ a: 'main\n' }, 'Ours')
  repo.git('branch', 'alias')
}

async function detailsAfter(repo, line: string, input = '') {
  repo.tryGit(line.split(' '), { input })
  return (await Repository.openHere(repo.root)).engine.operationDetails()
}

const SECOND = { stoppedAt: { subject: 'Second' }, isEditing: false }
const REBASE = { ...SECOND, operation: 'rebase', branch: 'topic', other: 'main', step: { at: 2, of: 3 } }

test.for([
  ['merge topic', { operation: 'merge', branch: 'main', other: 'topic' }],
  ['rebase --merge main topic', REBASE],
  // An old Git does not note which of two branches at one commit was named.
  ['rebase --apply main topic', isGitFrom(2, 36) ? REBASE : { ...REBASE, other: expect.stringMatching(/main|alias/) }],
  ['cherry-pick topic~', { ...SECOND, operation: 'cherry-pick', remaining: 0 }],
  ['cherry-pick main..topic', { ...SECOND, operation: 'cherry-pick', remaining: 1 }],
  ['revert --no-edit topic~ main', { ...SECOND, operation: 'revert', remaining: 1 }],
] as const)('git %s is described where it stops', async ([line, expected], { repo }) => {
  diverge(repo)
  expect(await detailsAfter(repo, line)).toMatchObject(expected)
  expect(await detailsAfter(repo, `${expected.operation} --abort`)).toBeNull()
})

test('a stop for edit is distinguished from a conflict', async ({ repo }) => {
  diverge(repo)
  repo.git('config', 'sequence.editor', 'sed -i.bak 1s/pick/edit/')
  expect(await detailsAfter(repo, 'rebase -i main topic')).toMatchObject({
    isEditing: true,
    step: { at: 1, of: 3 },
    stoppedAt: { subject: 'First' },
  })
  expect(await detailsAfter(repo, 'rebase --continue')).toMatchObject(SECOND)
})

test('git am is described by the patch that failed', async ({ repo }) => {
  diverge(repo)
  const details = await detailsAfter(repo, 'am', repo.git('format-patch', '--stdout', 'main..topic'))
  expect(details).toMatchObject({ ...SECOND, operation: 'am', branch: 'main', step: { at: 2, of: 3 } })
})
