import { randomBytes } from 'node:crypto'
import { expect } from 'vitest'
import { actionOf } from '../../../shared/model/action'
import { planOf, run } from '../../testing/fixtures'
import { PASSWORD, USER, filesHolding } from '../../testing/remotes/git-server'
import { causeOf, test } from '../../testing/remotes/fixtures'

const UNATTENDED = { env: { GIT_TERMINAL_PROMPT: '0', SSH_ASKPASS: '' } }

const useHelper = (repo, password: string) =>
  repo.git('config', 'credential.helper', `!f() { echo username=${USER}; echo password=${password}; }; f`)

test('a credential helper signs in, and each kind of failure gives its cause', async ({ repo, hub, server }) => {
  repo.git('remote', 'set-url', 'origin', server.url())
  repo.commit({ b: '' }, 'Mine')
  expect(causeOf(await run(repo, 'git push', UNATTENDED))).toContain('no way to ask')
  useHelper(repo, 'wrong')
  expect(causeOf(await run(repo, 'git push', UNATTENDED))).toContain('did not accept the username and password')
  useHelper(repo, PASSWORD)
  expect((await run(repo, 'git push', UNATTENDED)).entry.outcome).toBe('done')
  expect(hub.origin.subjects()[0]).toBe('Mine')
  expect(causeOf(await run(repo, `git fetch ${server.url('other.git')}`))).toContain('no repository at that address')
  server.stop()
  expect(causeOf(await run(repo, 'git fetch'))).toContain('could not be reached')
  expect(filesHolding(PASSWORD, `${repo.root}/.git/pathlight`)).toEqual([])
})

test('a dropped connection and a cancel lose nothing, and the next try works', async ({ repo, hub, server }) => {
  repo.git('remote', 'set-url', 'origin', server.url())
  hub.publish({ large: randomBytes(400_000) }, 'Theirs')
  repo.commit({ b: '' }, 'Mine')
  const before = repo.git('for-each-ref')
  Object.assign(server, { needsPassword: false, trouble: 'drop' })
  expect(causeOf(await run(repo, 'git fetch --progress'))).toContain('The connection dropped')
  expect(causeOf(await run(repo, 'git push origin main:mine'))).toMatch(
    /connection dropped.*Your commits are still here/,
  )

  server.trouble = 'stall'
  const stop = new AbortController()
  const stalled = run(repo, 'git fetch', { signal: stop.signal })
  await expect.poll(() => server.stalled, { timeout: 60_000 }).toBe(1)
  stop.abort()
  expect((await stalled).entry.outcome).toBe('cancelled')
  expect(repo.git('for-each-ref')).toBe(before)

  server.trouble = null
  await run(repo, 'git fetch')
  expect(repo.git('log', '-1', '--format=%s', 'origin/main')).toBe('Theirs\n')
})

test('planning asks nothing of the server, even for an object that a partial clone lacks', async ({ repo, server }) => {
  repo.git('remote', 'set-url', 'origin', server.url())
  repo.git('config', 'remote.origin.promisor', 'true')
  for (const line of ['git fetch --all', 'git push', 'git push --tags origin main']) {
    expect((await planOf(repo, line)).refusal).toBeNull()
  }
  const { refusal } = await planOf(repo, `git push --force-with-lease=main:${'1'.repeat(40)}`)
  expect(refusal.nextStep).toBe('Fetch first.')
  expect(server.requests).toBe(0)
})

test('a secret in a URL is refused without being shown, and one in the config is masked in the output', async ({
  repo,
  server,
}) => {
  const url = server.url('project.git', `${USER}:${PASSWORD}`)
  for (const command of [`git fetch ${url}`, `git push ${url} main`, actionOf('push', {}, url, 'main')]) {
    const plan = await planOf(repo, command)
    expect(plan.refusal.message).toContain('holds a password or token')
    expect(JSON.stringify(plan)).not.toContain(PASSWORD)
  }

  repo.git('remote', 'set-url', 'origin', url)
  repo.commit({ b: '' })
  repo.hook('pre-push', 'printf "to %.20s" "$2"; sleep 0.2; echo "$2" | cut -c 21-')
  let shown = ''
  const { entry } = await run(repo, 'git push', { onOutput: (text) => (shown += text) })
  expect(entry.outcome).toBe('done')
  expect(shown).toContain(`to ${server.url('project.git', '***')}\n`)
  expect(filesHolding(PASSWORD, `${repo.root}/.git`)).toEqual([`${repo.root}/.git/config`])
})
