// Replies that @octokit/fixtures has recorded from GitHub, played back on loopback. It has none of pull requests, so its
// list of issues, which have a number, a title and an author too, stands in for one.
import { createRequire } from 'node:module'
import { expect } from 'vitest'
import { connectTo } from '../../../testing/pulls/fixtures'
import { TOKEN, type GitHubStandIn } from '../../../testing/pulls/github'
import { test } from '../../../testing/pulls/test'
import { allOpenPulls } from './forge'

const recorded = (scenario: string) =>
  createRequire(import.meta.url)(`@octokit/fixtures/scenarios/api.github.com/${scenario}/normalized-fixture.json`)

function playBack(github: GitHubStandIn, pattern: string, ...exchanges) {
  for (const { status, headers, response } of exchanges) {
    // No recorded address may lead away from loopback.
    const kept = Object.entries<string>(headers)
      .filter(([name]) => /^(link|location|x-.*)$/.test(name))
      .map(([name, value]) => [name, String(value).replaceAll('https://api.github.com', `${github.site}/api/v3`)])
    github.trouble(pattern, { status, headers: Object.fromEntries(kept), body: response })
  }
}

test('recorded pages, statuses and a repository are read', async ({ repo, github }) => {
  const { forge } = await connectTo(repo, TOKEN)
  playBack(github, '/pulls', ...recorded('paginate-issues'))
  const pulls = await allOpenPulls(forge)
  expect(pulls.map(({ number }) => number)).toEqual([13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1])
  expect(pulls[0]).toMatchObject({ title: 'Test issue 13', author: 'octokit-fixture-user-a', state: 'open' })
  expect(github.exchanges.at(-1).url.search).toBe('?per_page=3&page=5')

  playBack(github, '/statuses', recorded('create-status')[2])
  expect((await forge.checks('a'.repeat(40))).map(({ name, state }) => `${name} ${state}`)).toEqual([
    'example/1 failed',
    'example/2 passed',
  ])
  playBack(github, '/widgets', ...recorded('get-repository'))
  expect(await forge.project()).toEqual({ defaultBranch: 'master', mergeMethods: ['merge', 'squash', 'rebase'] })
})

test('a recorded rename is followed by a read alone, and a recorded refusal is quoted', async ({ repo, github }) => {
  const { forge } = await connectTo(repo, TOKEN)
  const [, moved, found, movedWrite] = recorded('rename-repository')
  playBack(github, '/widgets|/repositories/1000', moved, found, movedWrite, ...recorded('errors'))
  expect(await forge.project()).toMatchObject({ defaultBranch: 'main' })
  await expect(forge.merge(1, 'a'.repeat(40), 'merge')).rejects.toThrow('redirects to')
  await expect(forge.reply(1, 2, 'Yes')).rejects.toThrow('refused this: "Validation Failed: color invalid"')
})
