import { chmodSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { actionOf } from '../../../shared/model/action'
import { Repository } from '../../session/repository'
import { planOf } from '../../testing/fixtures'
import { test } from '../../testing/remotes/fixtures'
import { PASSWORD, USER } from '../../testing/remotes/git-server'
import { SSHD, createSshServer } from '../../testing/remotes/ssh-server'

const fetchIn = async (repo) => (await Repository.openHere(repo.root)).fetchInBackground()

/** A program that leaves a file behind if it is started. */
function tripwire(folder: string) {
  const program = join(folder, 'asks')
  writeFileSync(program, `#!/bin/sh\ntouch ${program}.ran\n`)
  chmodSync(program, 0o755)
  for (const name of ['GIT_ASKPASS', 'SSH_ASKPASS']) vi.stubEnv(name, program)
  vi.stubEnv('SSH_ASKPASS_REQUIRE', 'force')
  return { program, hasRun: () => existsSync(`${program}.ran`) }
}

test.afterEach(() => void vi.unstubAllEnvs())

test('it writes only remote-tracking branches, whatever the config says, and undo still works', async ({
  repo,
  hub,
}) => {
  const repository = await Repository.openHere(repo.root)
  await repository.run(actionOf('tag', {}, 'mine'))
  for (const key of ['push.useForceIfIncludes', 'fetch.prune', 'fetch.pruneTags']) repo.git('config', key, 'true')
  repo.git('config', '--add', 'remote.origin.fetch', '+refs/heads/*:refs/heads/mirror/*')
  repo.write({ '.git/FETCH_HEAD': null })
  hub.publish({ 'a.txt': 'two\n' }, 'Second')
  hub.origin.git('tag', 'theirs', 'main')
  expect(await repository.fetchInBackground()).toEqual({ problem: null })
  expect(repo.git('rev-parse', 'origin/main')).toBe(hub.origin.git('rev-parse', 'main'))
  expect(repo.git('for-each-ref', '--format=%(refname)', 'refs/heads', 'refs/tags')).toBe(
    'refs/heads/main\nrefs/tags/mine\n',
  )
  expect(repo.exists('.git/FETCH_HEAD')).toBe(false)
  expect(await repository.step('undo')).toMatchObject({ kind: 'stepped' })
  expect(repo.git('tag')).toBe('')
})

test.for([true, false])(
  'a lease in a terminal still protects new commits, with useForceIfIncludes=%s',
  async (isSet, { repo, hub }) => {
    repo.git('config', 'push.useForceIfIncludes', String(isSet))
    repo.git('config', 'fetch.prune', 'true')
    hub.publish({ 'b.txt': 'theirs\n' }, 'Theirs')
    hub.origin.git('branch', 'other', 'main')
    expect(await fetchIn(repo)).toEqual({ problem: null })
    expect(repo.git('log', '-1', '--format=%s', 'origin/other')).toBe('Theirs\n')
    expect(repo.git('log', '-1', '--format=%s', 'origin/main')).toBe(isSet ? 'Theirs\n' : 'First\n')
    repo.git('commit', '-q', '--amend', '-m', 'Reworded')
    expect(repo.tryGit(['push', '--force-with-lease']).stderr).toContain('[rejected]')
  },
)

test('our own force push names the fetched commits that the branch never had', async ({ repo, hub }) => {
  const advice = async () =>
    (await planOf(repo, 'git push --force-with-lease')).advice.map(({ message }) => message).join()
  repo.git('commit', '-q', '--amend', '-m', 'Reworded')
  expect(await advice()).not.toContain('never had')
  hub.publish({ 'b.txt': 'theirs\n' }, 'Theirs')
  repo.git('fetch', '-q')
  expect(await advice()).toMatch(/main never had 1 commit .* Theirs\./)
})

test('no program is asked for a password, but a stored one is used', async ({ repo, server, scratch }) => {
  const { program, hasRun } = tripwire(scratch)
  repo.git('remote', 'set-url', 'origin', server.url())
  for (const key of ['core.askPass', 'credential.helper', `credential.${server.url('')}.helper`])
    repo.git('config', key, program)
  expect((await fetchIn(repo)).problem.message).toContain('never asks')
  writeFileSync(join(scratch, 'stored'), `${server.url('', `${USER}:${PASSWORD}`)}\n`)
  repo.git('config', '--add', 'credential.helper', `store --file ${join(scratch, 'stored')}`)
  expect(await fetchIn(repo)).toEqual({ problem: null })
  expect(hasRun()).toBe(false)
})

test.skipIf(!existsSync(SSHD))(
  'SSH asks neither for a host key nor for a passphrase',
  async ({ repo, hub, scratch }) => {
    const [{ hasRun }, ssh] = [tripwire(scratch), createSshServer(join(scratch, 'ssh'))]
    repo.git('remote', 'set-url', 'origin', ssh.url(hub.origin.root))
    for (const options of ['', ' -o StrictHostKeyChecking=accept-new']) {
      repo.git('config', 'core.sshCommand', ssh.command + options)
      expect((await fetchIn(repo)).problem.message).toContain('never asks')
    }
    expect(hasRun()).toBe(false)
  },
)

test('a run does not wait for a fetch that has stalled', async ({ repo, hub, server }) => {
  hub.publish({ 'a.txt': 'two\n' }, 'Second')
  repo.git('config', 'push.useForceIfIncludes', 'true')
  repo.git('remote', 'set-url', 'origin', server.url())
  Object.assign(server, { needsPassword: false, trouble: 'stall' })
  const repository = await Repository.openHere(repo.root)
  const fetching = repository.fetchInBackground()
  await expect.poll(() => server.stalled, { timeout: 20_000 }).toBe(1)
  expect(await repository.run(actionOf('branch', {}, 'topic'))).toMatchObject({ entry: { outcome: 'done' } })
  expect(await fetching).toBeNull()
})
