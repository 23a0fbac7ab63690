import { expect } from 'vitest'
import { partsOf, type Drafts } from '../../../shared/features/pulls/submission'
import { TOKEN } from '../../testing/pulls/github'
import { connectTo } from '../../testing/pulls/fixtures'
import { test as base } from '../../testing/pulls/test'
import { ReviewSender, mergeOnce, openOnce } from './sending'
import type { Attempt } from './store'

const PLACE = { path: 'a.txt', side: 'new', line: 2 } as const

async function setUp(repo, github, hub) {
  hub.colleague.git('switch', '-qc', 'topic')
  hub.publish({ 'a.txt': 'one\ntwo\n' }, 'Add two')
  const pull = github.data.add({ title: 'Two' })
  github.data.review(1, 'linus', { event: 'COMMENT', comments: [{ ...PLACE, side: 'RIGHT', body: 'Why?' }] })
  const { forge } = await connectTo(repo, TOKEN)
  const drafts: Drafts = {
    commit: pull.head,
    remarks: [{ id: 'whole', subject: null, text: 'Nearly.' }],
    comments: [{ ...PLACE, id: 'c', text: 'Three?', quote: 'two', isOutdated: false }],
    replies: [{ thread: pull.comments[0].id, place: PLACE, text: 'Agreed.', isAnswerable: true }],
  }
  const rules = { hasReplies: true, takesCommentAt: await forge.commentableLines(1) }
  const parts = partsOf(drafts, 'request-changes', rules)
  const deleted: string[] = []
  let attempt: Attempt
  const log = {
    read: async () => attempt,
    write: async (written) => void (attempt = written),
    conclude: async (part) => void ((attempt = undefined), deleted.push(...part.drafts.map(({ text }) => text))),
  }
  const send = (settlingMs = 0) => new ReviewSender(forge, 1, 'ada', log, settlingMs).send(parts, drafts.commit)
  const posted = () =>
    [...pull.reviews, ...pull.comments].flatMap(({ user, body }) => (user.login === 'ada' && body) || [])
  return { forge, pull, drafts, rules, deleted, send, posted }
}

const test = base.extend<{ scene: Awaited<ReturnType<typeof setUp>> }>({
  scene: async ({ repo, github, hub }, use) => use(await setUp(repo, github, hub)),
})

const ALL = ['Nearly.', 'Three?', 'Agreed.']

test('a reply that is lost after the forge has taken the request counts as sent', async ({ github, scene }) => {
  github.trouble('POST .*/reviews', 'lost')
  github.trouble('POST .*/replies', 'lost')
  await scene.send()
  await scene.send()
  expect([scene.posted(), scene.deleted]).toEqual([ALL, ALL])
})

test('a retry waits for a request that the forge is still working on', async ({ github, scene }) => {
  let finish: () => void
  github.trouble('POST .*/reviews', (work) => (finish = work))
  await expect(scene.send()).rejects.toMatchObject({ nextStep: expect.stringContaining('may have arrived') })
  const looks = github.count('GET .*/reviews')
  const retry = scene.send(60_000)
  await expect.poll(() => github.count('GET .*/reviews')).toBeGreaterThan(looks)
  finish()
  await retry
  expect([scene.posted(), scene.deleted]).toEqual([ALL, ALL])
})

test('a retry sends only what has not arrived, and an earlier post with the same text does not count', async ({
  github,
  scene,
}) => {
  const earlier = { ...scene.pull.comments[0], ...github.data.post('ada', 'Agreed.') }
  scene.pull.comments.push(earlier)
  github.trouble('POST .*/replies', 'dropped')
  await expect(scene.send()).rejects.toThrow('did not answer')
  expect(scene.deleted).toEqual(['Nearly.', 'Three?'])
  await scene.send()
  expect(scene.posted()).toEqual(['Nearly.', 'Agreed.', 'Three?', 'Agreed.'])
})

test('nothing is sent or deleted with an expired token, offline, beside a pending review, or after a push', async ({
  github,
  hub,
  scene,
}) => {
  github.trouble('POST', { status: 401 })
  await expect(scene.send()).rejects.toThrow('may have expired')
  github.trouble('POST', { status: 200, body: '<html>Sign in</html>' })
  await expect(scene.send()).rejects.toThrow('answered with a page')
  await github.stop()
  await expect(scene.send()).rejects.toThrow('cannot be reached')
  await github.listen()
  github.data.review(1, 'ada', {})
  await expect(scene.send()).rejects.toThrow('You have a pending review')
  hub.publish({ 'a.txt': 'two\n' }, 'More')
  github.data.notePush(1)
  await expect(scene.send()).rejects.toThrow(/has moved from \w{7} to \w{7}/)
  await expect(mergeOnce(scene.forge, 1, scene.drafts.commit, 'merge')).rejects.toThrow('has moved')
  expect([scene.posted(), scene.deleted, scene.pull.merged]).toEqual([[], [], false])
})

test('a comment that GitHub would not take on its line goes into the review’s text', ({ scene: { drafts, rules } }) => {
  const [comment] = drafts.comments
  const comments = [
    { ...comment, line: 3, text: 'Far' },
    { ...comment, isOutdated: true, text: 'Old' },
    { ...comment, side: 'old' as const, line: 1 },
  ]
  expect(partsOf({ ...drafts, comments, replies: [] }, 'comment', rules)).toMatchObject([
    {
      review: {
        body: 'Nearly.\n\nOn `a.txt`, line 3:\n\n>     two\n\nFar\n\nOn `a.txt`:\n\n>     two\n\nOld',
        comments: [{ side: 'old', line: 1, body: 'Three?' }],
      },
    },
  ])
})

test('merging and opening happen once, though their replies are lost', async ({
  github,
  hub,
  scene: { forge, pull },
}) => {
  github.trouble('PUT', 'lost')
  await mergeOnce(forge, 1, pull.head, 'squash')
  await mergeOnce(forge, 1, pull.head, 'squash')
  expect([pull.merged, github.count('PUT')]).toEqual([true, 1])

  hub.publish({ 'b.txt': '' }, 'More')
  const wanted = { title: 'More', body: '', headOwner: 'acme', headBranch: 'topic', baseBranch: 'main' }
  github.trouble('POST', 'lost')
  expect(await openOnce(forge, wanted)).toMatchObject({ pull: { number: 2 }, isNew: true })
  expect(await openOnce(forge, wanted)).toMatchObject({ pull: { number: 2 }, isNew: false })
})
