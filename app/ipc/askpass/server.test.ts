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
  const ask = async ({ kind }) => {
    asked.push(kind)
    return kind === 'username' ? USER : PASSWORD
  }
  const { env, close } = await listenForPrompts({ folder, helper }, { ask, edit: null })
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

/** Runs the command as the window does, with `edit` in the place of the user. */
async function runEditing(repo, folder: string, line: string, edit) {
  const { env, editor, close } = await listenForPrompts({ folder, helper }, { ask: null, edit })
  const { entry } = await run(repo, line, { env, editor, withoutPreview: true }).finally(close)
  return entry.outcome
}

test('the editor gets the bytes that Git prepared, and Git gets the bytes that were saved', async ({
  repo,
  scratch,
}) => {
  repo.stage({ 'a.txt': 'a\n' })
  repo.hook('prepare-commit-msg', `printf 'From the hook \\351\\n' > "$1"`)
  repo.git('config', 'i18n.commitEncoding', 'ISO-8859-1')
  const seen = []
  const edit = async (name, content) => {
    seen.push(name, content.toString('latin1'))
    return Buffer.concat([content, Buffer.from(`\n${'x'.repeat(300_000)}\n`)])
  }
  expect(await runEditing(repo, `${scratch}/it's here`, 'git commit', edit)).toBe('done')
  expect(seen).toEqual(['COMMIT_EDITMSG', 'From the hook é\n'])
  expect(repo.git('log', '-1', '--encoding=UTF-8', '--format=%B').trim()).toBe(
    `From the hook é\n\n${'x'.repeat(300_000)}`,
  )
})

test('a cancelled editor makes Git stop, and leaves the file as it was', async ({ repo, scratch }) => {
  repo.commit({ 'a.txt': 'a\n' })
  const [before, config] = [repo.git('rev-parse', 'HEAD'), repo.read('.git/config')]
  const cancel = async () => null
  expect(await runEditing(repo, scratch, 'git commit --amend --allow-empty', cancel)).toBe('failed')
  await runEditing(repo, scratch, 'git config --edit', cancel)
  expect([repo.git('rev-parse', 'HEAD'), repo.read('.git/config')]).toEqual([before, config])
})
