import { expect } from 'vitest'
import { NO_PULLS, awaits, type PullList } from '../../../shared/features/pulls/list'
import { TOKEN } from '../../testing/pulls/github'
import { connectTo } from '../../testing/pulls/fixtures'
import { test } from '../../testing/pulls/test'
import { refreshList } from './refresh'

async function refresh(repo, before = NO_PULLS) {
  const steps: string[] = []
  let list: PullList
  const report = (reported, { step, done }) => ((list = reported), steps.push(`${step} ${done}`))
  const error = await refreshList(await connectTo(repo, TOKEN), before, report, new AbortController().signal).catch(
    (error) => error,
  )
  return { list, steps, error }
}

test('the list comes first, and a refresh asks only for what can have changed', async ({ repo, github }) => {
  const { data } = github
  const [first, second] = ['a', 'b'].map((name) => data.add({ title: name, files: [name] }))
  data.statuses[first.head] = ['success', 'pending'].map((state) => ({ context: 'ci', state }))
  data.checkRuns[second.head] = [
    { name: 'lint', conclusion: 'timed_out' },
    { name: 'test', conclusion: null },
  ]
  for (const event of ['REQUEST_CHANGES', 'APPROVE', 'COMMENT']) data.review(1, 'ada', { event, body: 'x' })
  github.maxPageSize = 1

  const { list, steps } = await refresh(repo)
  expect(steps.join()).toBe('list 1,list 2,files 0,files 1,files 2,status 0,status 1,status 2')
  expect(list).toMatchObject({
    viewer: 'ada',
    pulls: [
      { files: [{ path: 'b' }], status: { checks: 'failed', standings: [] } },
      { files: [{ path: 'a' }], status: { checks: 'passed', standings: [{ author: 'ada', outcome: 'approve' }] } },
    ],
  })
  const [untouched, reviewed] = list.pulls
  const turns = [untouched, reviewed, { ...reviewed, head: 'moved' }, { ...reviewed, requestedReviewers: ['ada'] }]
  expect(turns.map((pull) => awaits('ada', pull))).toEqual([undefined, false, undefined, true])
  github.exchanges.length = 0
  expect((await refresh(repo, list)).list.pulls).toEqual(list.pulls)
  expect(['/files', '/reviews', '/check-runs'].map((pattern) => github.count(pattern))).toEqual([0, 0, 1])
})

test('filling in stops short of the rate limit, and goes on from there', async ({ repo, github }) => {
  for (let at = 0; at < 40; at++) github.data.add({ title: 'One', files: ['a'] })
  github.remaining = 35
  const { list, error } = await refresh(repo)
  expect(error.message).toContain('nearly reached')
  expect(github.remaining).toBeGreaterThan(10)
  github.remaining = Infinity
  expect((await refresh(repo, list)).list.pulls.filter(({ files }) => files)).toHaveLength(40)
  expect(github.count('/files')).toBe(40)
})

test('a pull request that the forge cannot show is named, and holds up no other', async ({ repo, github }) => {
  for (const title of ['One', 'Two']) github.data.add({ title, files: ['a'] })
  github.trouble('/2/files', { status: 500 })
  const { list, error } = await refresh(repo)
  expect(error.message).toBe('The files or the checks of #2 cannot be read.')
  expect(list.pulls).toMatchObject([{ files: null }, { files: [{ path: 'a' }], status: { checks: null } }])
})
