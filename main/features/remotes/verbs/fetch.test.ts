import { expect } from 'vitest'
import { planOf, run, runBothWays } from '../../../testing/fixtures'
import { causeOf, test } from '../../../testing/remotes/fixtures'
import { TestRepo } from '../../../testing/repo'

const refs = (repo) => repo.git('for-each-ref', '--format=%(refname:short)').trim().split('\n')

test('a fetch moves only remote-tracking branches and tags, and says that it cannot be undone', async ({
  repo,
  hub,
}) => {
  repo.git('update-ref', 'refs/remotes/origin/gone', 'HEAD')
  hub.publish({ 'a.txt': 'two\n' }, 'Second')
  hub.origin.git('tag', 'v1')
  const plan = await planOf(repo, 'git fetch -p --all')
  expect(plan).toMatchObject({ shell: 'git fetch --all --prune', changes: [], idle: false })
  expect(plan.advice[0].message).toContain('cannot be undone')
  expect((await run(repo, plan.shell)).entry).toMatchObject({ outcome: 'done', undo: 'none', surprises: [] })
  expect(refs(repo).filter((ref) => !/^origin(\/HEAD)?$/.test(ref))).toEqual(['main', 'origin/main', 'v1'])
  expect([repo.subjects(), repo.status()]).toEqual([['First'], []])
})

test('what would write a local branch or overwrite a tag is previewed once the remote may be asked', async ({
  repo,
}) => {
  for (const words of [
    'main:x',
    'main:heads/x',
    'refs/*:refs/*',
    '+refs/tags/*:refs/tags/*',
    '-p refs/tags/*:refs/tags/*',
  ]) {
    expect((await planOf(repo, `git fetch origin ${words}`)).askRemote, words).not.toBe(null)
  }
  const { action } = (await planOf(repo, 'git fetch origin main:review')).askRemote
  expect((await planOf(repo, action)).moves).toEqual([expect.stringContaining('Creates the branch review')])
  await runBothWays(repo, action)

  repo.git('config', 'fetch.pruneTags', 'true')
  expect((await planOf(repo, 'git fetch')).needsReview).toBe(false)
  expect((await planOf(repo, 'git fetch --prune')).needsReview).toBe(true)
  repo.git('config', '--add', 'remote.origin.fetch', '+refs/heads/*:refs/heads/*')
  expect((await planOf(repo, 'git fetch')).askRemote).not.toBe(null)
})

test('a shallow clone is deepened and completed', async ({ hub, scratch }) => {
  for (const name of ['Second', 'Third']) hub.publish({ [name]: '' }, name)
  hub.origin.git('clone', '-q', '--depth=1', `file://${hub.origin.root}`, `${scratch}/shallow`)
  const shallow = new TestRepo(`${scratch}/shallow`)
  await run(shallow, 'git fetch --deepen 1')
  expect(shallow.subjects()).toHaveLength(2)
  await run(shallow, 'git fetch --unshallow')
  expect(shallow.subjects()).toHaveLength(3)
  for (const words of ['--unshallow', '--depth=0', '--depth=1 --deepen=1', '--all origin', 'orign']) {
    expect((await planOf(shallow, `git fetch ${words}`)).refusal?.kind, words).toBe('rejected')
    expect(shallow.tryGit(['fetch', ...words.split(' ')]).status, words).not.toBe(0)
  }
})

test('a missing branch and a clashing tag give their causes', async ({ repo, hub }) => {
  expect(causeOf(await run(repo, 'git fetch origin nope'))).toContain('no branch or tag named nope')
  repo.git('tag', 'v1')
  hub.publish({ b: '' }, 'Second')
  hub.origin.git('tag', 'v1')
  expect(causeOf(await run(repo, 'git fetch --tags'))).toContain('Your tag v1 differs')
})
