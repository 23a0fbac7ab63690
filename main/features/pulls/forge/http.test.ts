import { expect } from 'vitest'
import { GitHubStandIn, TOKEN } from '../../../testing/pulls/github'
import { GitHubData } from '../../../testing/pulls/github-data'
import { connectTo, storeCredential } from '../../../testing/pulls/fixtures'
import { test as base } from '../../../testing/pulls/test'
import { RateLimitedError, UnreachableError } from './errors'
import { allOpenPulls } from './forge'

const test = base.extend<{ other: GitHubStandIn }>({
  other: async ({ github }, use) => {
    for (const title of ['One', 'Two', 'Three']) github.data.add({ title, files: [] })
    const other = await GitHubStandIn.start(new GitHubData())
    await use(other)
    await other.stop()
  },
})

const titlesIn = async (repo, token = TOKEN) =>
  (await allOpenPulls((await connectTo(repo, token)).forge)).map(({ title }) => title).join()

test('a redirect to another server is not followed, and one within the server loses the token', async ({
  repo,
  github,
  other,
}) => {
  const path = '/api/v3/repos/acme/widgets/pulls'
  github.trouble('/pulls', { status: 307, headers: { location: `${other.site}${path}?secret` } })
  await expect(titlesIn(repo)).rejects.toThrow(`redirects to ${other.site}${path}, and a token never follows`)
  expect(other.exchanges).toEqual([])

  github.trouble('/pulls', { status: 301, headers: { location: `${path}?moved` } })
  expect(await titlesIn(repo)).toBe('Three,Two,One')
  expect(github.exchanges.at(-1)).toMatchObject({ url: { search: '?moved' }, authorization: undefined })
})

test('the next page is asked of the same server, whichever its link names', async ({ repo, github, other }) => {
  Object.assign(github, { maxPageSize: 1, linkOrigin: other.site })
  expect(await titlesIn(repo)).toBe('Three,Two,One')
  expect(other.exchanges).toEqual([])
})

test('the token of another server is not sent, and one in the remote’s address is', async ({ repo, github, other }) => {
  storeCredential(repo, other.site, TOKEN)
  await titlesIn(repo, '')
  expect(github.exchanges.filter(({ authorization }) => authorization)).toEqual([])
  for (const userinfo of [`ada:${TOKEN}`, TOKEN]) {
    repo.git('remote', 'set-url', 'origin', github.url.replace('//', `//${userinfo}@`))
    await titlesIn(repo, '')
    expect(github.exchanges.at(-1).authorization).toBe(`token ${TOKEN}`)
  }
})

test('a short rate limit is waited out, and a long one is reported and then respected', async ({ repo, github }) => {
  const { forge } = await connectTo(repo, TOKEN)
  github.trouble('/user', { status: 403, headers: { 'retry-after': 1 } })
  expect(await forge.user()).toBe('ada')
  github.remaining = 0
  await expect(forge.user()).rejects.toMatchObject({ nextStep: expect.stringMatching(/^Try again after .*\d\d:?/) })
  await expect(forge.project()).rejects.toThrow(RateLimitedError)
  expect(github.exchanges.at(-1).url.pathname).toBe('/api/v3/user')
})

test('a read is repeated after a dropped connection or a bad gateway, and a server that is down is named', async ({
  repo,
  github,
}) => {
  const { forge } = await connectTo(repo, TOKEN)
  github.trouble('/user', 'dropped')
  github.trouble('/user', { status: 502 })
  expect(await forge.user()).toBe('ada')
  await github.stop()
  await expect(forge.user()).rejects.toThrow(UnreachableError)
})

test('a reply of another shape is an error, and a token that the server repeats is hidden', async ({
  repo,
  github,
}) => {
  const { forge } = await connectTo(repo, TOKEN)
  github.trouble('/pulls', { status: 200, body: [{ number: 'one' }] })
  await expect(allOpenPulls(forge)).rejects.toThrow('not what a forge of this kind sends (at 0.number)')
  github.trouble('/user', { status: 403, body: { message: `${TOKEN} lacks a scope` } })
  await expect(forge.user()).rejects.toThrow('does not allow this: "*** lacks a scope"')
})

test('a forge that hides its greeting is known by its list, and any other server is named as none', async ({
  repo,
  github,
}) => {
  github.trouble('/meta', { status: 404 }, 2)
  expect((await connectTo(repo)).project.kind).toBe('github')
  github.trouble('/pulls', { status: 404 })
  await expect(connectTo(repo)).rejects.toThrow('does not answer as GitHub, Gitea or Forgejo does')
})
