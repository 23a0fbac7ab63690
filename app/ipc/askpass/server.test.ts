import { chmodSync, existsSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import { run } from '../../../main/testing/fixtures'
import { PASSWORD, USER } from '../../../main/testing/remotes/git-server'
import { test } from '../../../main/testing/remotes/fixtures'
import { listenForPrompts } from './server'

const helper = fileURLToPath(new URL('../../../dist/askpass.cjs', import.meta.url))

beforeEach(() => void vi.stubEnv('SSH_ASKPASS', undefined))
afterEach(() => void vi.unstubAllEnvs())

/** Fetches as the window does, and returns the outcome with the kinds of prompt that came up. */
async function fetchAsking(repo, folder: string, changes = {}) {
  const asked = []
  const { env, close } = await listenForPrompts({ folder, helper }, async ({ kind }) => {
    asked.push(kind)
    return kind === 'username' ? USER : PASSWORD
  })
  const { entry } = await run(repo, 'git fetch', { env: { ...env, GIT_TERMINAL_PROMPT: '0', ...changes } })
  const home = dirname(env.PATHLIGHT_ASKPASS_SOCKET)
  expect(statSync(home).mode & 0o077).toBe(0)
  await close()
  expect(existsSync(home)).toBe(false)
  return [entry.outcome, ...asked]
}

test('only a command with the token of this run gets to ask', async ({ repo, server, scratch }) => {
  repo.git('remote', 'set-url', 'origin', server.url())
  expect(await fetchAsking(repo, `${scratch}/user data`)).toEqual(['done', 'username', 'password'])
  expect(await fetchAsking(repo, scratch, { PATHLIGHT_ASKPASS_TOKEN: '0'.repeat(48) })).toEqual(['failed'])
})

test('the user’s own askpass comes first, wherever it is set', async ({ repo, server, scratch }) => {
  repo.git('remote', 'set-url', 'origin', server.url())
  const own = `${scratch}/own`
  writeFileSync(own, `#!/bin/sh\ncase $1 in Username*) echo ${USER} ;; *) echo ${PASSWORD} ;; esac\n`)
  chmodSync(own, 0o755)
  for (const name of ['GIT_ASKPASS', 'SSH_ASKPASS']) {
    vi.stubEnv(name, own)
    expect(await fetchAsking(repo, scratch), name).toEqual(['done'])
    vi.stubEnv(name, undefined)
  }
  vi.stubEnv('SSH_ASKPASS', `${scratch}/uninstalled`)
  expect(await fetchAsking(repo, scratch)).toEqual(['done', 'username', 'password'])
  repo.git('config', 'core.askPass', own)
  expect(await fetchAsking(repo, scratch)).toEqual(['done'])
})
