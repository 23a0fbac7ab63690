// Runs against a real Gitea. `npm run test:full` installs one, and names it in PATHLIGHT_TEST_GITEA.
import { join } from 'node:path'
import { ReviewSender } from '../../main/features/pulls/sending'
import { connectTo, pathlightPulls } from '../../main/testing/pulls/fixtures'
import { Gitea, PASSWORD } from '../../main/testing/pulls/gitea'
import { filesHolding, follow } from '../../main/testing/remotes/git-server'
import { TestRepo } from '../../main/testing/repo'
import { expect, test as base } from '../fixtures'
import { reviewInTwoRounds } from './two-rounds'

const test = base.extend<object, { gitea: Gitea }>({
  gitea: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from its first parameter.
    async ({}, use) => {
      if (!process.env.PATHLIGHT_TEST_GITEA) throw new Error('PATHLIGHT_TEST_GITEA must name the gitea program.')
      const gitea = await Gitea.start(process.env.PATHLIGHT_TEST_GITEA)
      await use(gitea)
      await gitea.stop()
    },
    { scope: 'worker', timeout: 180_000 },
  ],
})
test.setTimeout(300_000)

/** Makes grace's repository, to which ada may write, and makes `repo` a clone of it. */
async function createProject(gitea: Gitea, repo: TestRepo, name: string, isPrivate = false) {
  const path = `/repos/grace/${name}`
  await gitea.api('grace', 'POST', '/user/repos', { name, private: isPrivate, default_branch: 'main' })
  await gitea.api('grace', 'PUT', `${path}/collaborators/ada`, { permission: 'write' })
  const grace = TestRepo.create(join(repo.root, '../grace'))
  grace.commit({ 'a.txt': 'one\n' }, 'First')
  grace.git('remote', 'add', 'origin', gitea.url(`grace/${name}`, 'grace'))
  grace.git('push', '-q', 'origin', 'main')
  follow(repo, grace, gitea.url(`grace/${name}`))
  const api = (method: string, below: string, body?: object) => gitea.api('grace', method, path + below, body)
  // Gitea learns of a push a moment later.
  const soon = (work: () => Promise<unknown>) => expect(work).toPass({ timeout: 30_000 })
  const open = (head: string, title: string, body = '') =>
    soon(() => api('POST', '/pulls', { head, base: 'main', title, body }))

  async function posted() {
    const all = []
    for (let page = 1, items; (items = await api('GET', `/pulls/1/reviews?page=${page}`)).length > 0; page++)
      all.push(...items)
    const own = all.filter(({ user }) => user.login === 'ada')
    const comments = await Promise.all(own.map(({ id }) => api('GET', `/pulls/1/reviews/${id}/comments`)))
    return {
      reviews: own.map(({ state, body }) => `${state} ${body}`),
      comments: comments
        .flat()
        .map(({ position, original_position, body }) => `${position || -original_position} ${body}`)
        .sort(),
    }
  }
  return { grace, api, soon, open, posted }
}

test('a pull request on Gitea is reviewed in two rounds and merged, and another is opened', async ({
  app,
  repo,
  scratch,
  gitea,
}) => {
  const { grace, api, soon, open, posted } = await createProject(gitea, repo, 'widgets')
  repo.write({
    '../credentials': `${gitea.site.replace('//', `//ada:${PASSWORD}@`)}\n`,
    '../global': `[credential]\nhelper = store --file=${scratch}/credentials\n`,
  })
  await app.start(repo.root, { GIT_CONFIG_GLOBAL: join(scratch, 'global') })
  await reviewInTwoRounds(app, repo, {
    ...{ grace, open, posted },
    token: '',
    passCheck: (commit) => soon(() => api('POST', `/statuses/${commit}`, { context: 'test', state: 'success' })),
    comment: (line, body) =>
      api('POST', '/pulls/1/reviews', {
        event: 'COMMENT',
        comments: [{ path: 'notes.txt', new_position: line, body }],
      }),
    notice: (commit) =>
      soon(async () => expect(grace.git('ls-remote', 'origin', 'refs/pull/1/head')).toContain(commit)),
  })
  await app.quit()
  expect(filesHolding(PASSWORD, scratch)).toEqual([join(scratch, 'credentials')])
})

test('pathlight pulls needs no set-up in a clone, and a token only for a private one', async ({ repo, gitea }) => {
  const { grace, api, open } = await createProject(gitea, repo, 'gadgets', true)
  grace.branchOff('rename', { 'a.txt': null, 'src/é b.txt': 'one\n', 'x.c': 'x', 'y.c': 'y' })
  grace.branchOff('docs', { 'docs/a.md': '' })
  grace.branchOff('more', { 'docs/b.md': '' })
  grace.git('push', '-q', '--all')
  for (const branch of ['rename', 'docs', 'more']) await open(branch, branch)

  expect(await pathlightPulls(repo.root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('If it is private'),
  })
  repo.git('remote', 'set-url', 'origin', gitea.url('grace/gadgets').replace('//', `//ada:${'0'.repeat(40)}@`))
  expect((await pathlightPulls(repo.root)).stderr).toContain('It may have expired')
  repo.git('remote', 'set-url', 'origin', gitea.url('grace/gadgets', 'ada'))
  expect((await pathlightPulls(repo.root, ['--json', '--path', 'a.txt'])).pulls).toEqual([
    { number: 1, title: 'rename', author: 'grace', files: ['src/é b.txt', 'x.c', 'y.c'] },
  ])
  await api('PATCH', '', { private: false })
  repo.git('remote', 'set-url', 'origin', gitea.url('grace/gadgets'))
  expect((await pathlightPulls(repo.root)).stdout).toBe(
    '#3 more (grace, 1 file)\n#2 docs (grace, 1 file)\n#1 rename (grace, 3 files)\n',
  )
})

test('a retry posts once, after Gitea has stored half of a review, or all of it', async ({ repo, gitea }) => {
  const { grace, open, posted } = await createProject(gitea, repo, 'gizmos')
  grace.branchOff('topic', { 'a.txt': 'two\n' })
  grace.git('push', '-q', 'origin', 'topic')
  await open('topic', 'Two')
  const { forge } = await connectTo(repo, gitea.tokens.ada)
  const commit = grace.git('rev-parse', 'topic').trim()
  const comments = (['old', 'new'] as const).map((side) => ({ path: 'a.txt', side, line: 1, body: `The ${side} one` }))
  const part = {
    kind: 'review' as const,
    review: { commit, outcome: 'comment' as const, body: '', comments },
    drafts: [],
  }
  // What a failure after the first comment leaves behind.
  const half = { event: 'PENDING', body: '-', comments: [{ path: 'a.txt', old_position: 1, body: 'The old one' }] }
  await gitea.api('ada', 'POST', '/repos/grace/gizmos/pulls/1/reviews', half)
  const forgetful = { read: async () => ({ part, after: 0, time: 1 }), write: async () => {}, conclude: async () => {} }

  for (let tries = 0; tries < 2; tries++) await new ReviewSender(forge, 1, 'ada', forgetful).send([part], commit)
  expect(await posted()).toEqual({ reviews: ['COMMENT '], comments: ['-1 The old one', '1 The new one'] })
})
