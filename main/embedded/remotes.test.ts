import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, existsSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished } from 'vitest'
import { actionOf } from '../../shared/model/action'
import { planSetup } from '../features/remotes/setup/plan'
import { runSetup } from '../features/remotes/setup/run'
import { on, stopClock } from '../testing/backends'
import { run } from '../testing/fixtures'
import { PASSWORD, USER, createOrigin } from '../testing/remotes/git-server'
import { observe } from '../testing/observe'
import { causeOf, test } from '../testing/remotes/fixtures'
import { TestRepo } from '../testing/repo'

stopClock()

async function setUp(folder: string, action, options = {}) {
  return runSetup(folder, await planSetup(folder, action), options)
}

test(
  'clone, fetch, pull and push have the same result as with Git',
  { timeout: 600_000 },
  async ({ scratch, server }) => {
    server.needsPassword = false
    const play = async (name: string) => {
      const { origin, colleague, publish } = createOrigin(scratch, name)
      const there = (line: string) => colleague.git(...line.split(' '))
      publish({ 'b.txt': 'b\n' }, 'Second')
      for (const line of ['tag -m One v1', 'push -q origin v1 main:old']) there(line)
      const { root } = await setUp(scratch, actionOf('clone', {}, server.url(name), `${name}.clone`))
      const repo = new TestRepo(root)
      const states = []
      const note = (what: unknown) => {
        const { settings, ...rest } = observe(repo)
        const config = repo.git('config', '--local', '--list').replace(name, '').split('\n').sort()
        states.push({
          what,
          ...rest,
          sections: settings.length,
          config,
          origin: origin.git('show-ref'),
          damage: repo.damage() + origin.damage(),
        })
      }
      const perform = async (line: string) => {
        const { kind, entry, refusal } = await run(repo, line)
        note([line, kind, entry?.outcome, entry?.outcome === 'failed' && causeOf({ entry }), refusal?.message])
      }
      note('clone')
      repo.git('config', 'user.name', 'Test')
      repo.git('config', 'user.email', 'test@example.com')
      publish({ 'a.txt': 'two\n' }, 'Third')
      for (const line of ['tag -m Two v2', 'push -q origin v2 :old']) there(line)
      repo.commit({ 'mine.txt': 'mine\n' }, 'Mine')
      repo.git('tag', '-m', 'Mine', 'v3')
      for (const line of ['git push', 'git fetch --prune', 'git pull --no-rebase', 'git push --follow-tags'])
        await perform(line)
      repo.git('switch', '-qc', 'topic')
      await perform('git push -u origin topic')
      repo.git('commit', '-q', '--amend', '-m', 'Rewritten')
      for (const line of [
        'git push --force-with-lease',
        'git push origin --delete topic',
        'git remote rename origin hub',
        'git remote remove hub',
      ])
        await perform(line)
      expect(origin.subjects()[0]).toBe("Merge remote-tracking branch 'origin/main'")
      return states
    }
    expect(await on('embedded', () => play('ours.git'))).toEqual(await on('git', () => play('theirs.git')))
  },
)

test('a shallow clone, from an address that has moved, can be unshallowed', async ({ scratch, hub, server }) => {
  server.needsPassword = false
  hub.publish({ 'a.txt': 'two\n' }, 'Second')
  const signpost = createServer(({ url }, response) =>
    response.writeHead(301, { location: url.replace('/old', server.url()) }).end(),
  )
  await once(signpost.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void signpost.close())
  const url = `http://127.0.0.1:${(signpost.address() as AddressInfo).port}/old`
  await on('embedded', async () => {
    const repo = new TestRepo((await setUp(scratch, actionOf('clone', { depth: '1' }, url, 'shallow'))).root)
    expect([repo.subjects(), repo.damage()]).toEqual([['Second'], ''])
    await run(repo, 'git fetch --unshallow')
    expect([repo.subjects(), repo.damage(), repo.exists('.git/shallow')]).toEqual([['Second', 'First'], '', false])
  })
})

test('a password is asked for, and a dropped connection leaves nothing', async ({ scratch, hub, repo, server }) => {
  const answering = (password: string) => {
    const path = `${scratch}/askpass-${password}`
    writeFileSync(path, `#!/bin/sh\ncase "$1" in U*) echo ${USER};; *) echo ${password};; esac\n`)
    chmodSync(path, 0o755)
    return { env: { GIT_ASKPASS: path } }
  }
  repo.git('remote', 'set-url', 'origin', server.url())
  hub.publish({ large: randomBytes(200_000) }, 'Large')
  const before = observe(repo)
  await on('embedded', async () => {
    expect(causeOf(await run(repo, 'git fetch', answering('wrong')))).toContain('did not accept the username')
    server.trouble = 'drop'
    expect(causeOf(await run(repo, 'git fetch', answering(PASSWORD)))).toContain('connection dropped')
    expect([observe(repo), repo.damage()]).toEqual([before, ''])
    await setUp(scratch, actionOf('clone', {}, server.url(), 'cut'), answering(PASSWORD))
    expect(existsSync(`${scratch}/cut`)).toBe(false)
    server.trouble = null
    await run(repo, 'git fetch', answering(PASSWORD))
  })
  expect(repo.git('log', '-1', '--format=%s', 'origin/main')).toBe('Large\n')
})

test('a new repository has the settings that Git gives one', async ({ scratch }) => {
  const made = async (name: string) => {
    const repo = new TestRepo((await setUp(scratch, actionOf('init', { 'initial-branch': 'trunk' }, name))).root)
    return [repo.read('.git/config'), repo.read('.git/HEAD'), repo.damage()]
  }
  expect(await on('embedded', () => made('é'))).toEqual(await on('git', () => made('theirs')))
})
