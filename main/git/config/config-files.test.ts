import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, vi } from 'vitest'
import { test } from '../../testing/fixtures'
import { readCurrentConfig } from './config-files'
import { Git } from '../git'
import { isGitFrom } from '../version'

/** Waits until the files are old enough for their timestamps to be trusted, and the config is cached. */
async function settled(git) {
  await sleep(50)
  await readCurrentConfig(git)
  return readCurrentConfig(git)
}

test('the config is read once while its files stay as they are', async ({ repo }) => {
  const git = new Git(repo.root)
  const listing = await settled(git)
  expect(await readCurrentConfig(git)).toBe(listing)
})

test.for(['.gitconfig', '.config/git/config', 'system', 'included', 'worktree'])(
  'making, editing and removing the file %s are each seen at once',
  async (name, { repo, scratch, skip }) => {
    skip(name === 'system' && !isGitFrom(2, 32), 'This Git has no GIT_CONFIG_SYSTEM.')
    onTestFinished(() => void vi.unstubAllEnvs())
    const unset = { GIT_CONFIG_GLOBAL: undefined, GIT_CONFIG_NOSYSTEM: undefined, XDG_CONFIG_HOME: undefined }
    for (const [key, value] of Object.entries({ ...unset, HOME: scratch, GIT_CONFIG_SYSTEM: `${scratch}/system` }))
      vi.stubEnv(key, value)
    const file = name === 'worktree' ? `${repo.root}/.git/config.worktree` : `${scratch}/${name}`
    mkdirSync(dirname(file), { recursive: true })
    if (name === 'included') repo.git('config', 'include.path', file)
    repo.git('config', 'extensions.worktreeConfig', 'true')
    const git = new Git(repo.root)

    for (const value of ['one', 'two', null]) {
      await settled(git)
      if (value) writeFileSync(file, `[some]\nkey = ${value}\n`)
      else rmSync(file)
      const listing = Buffer.from(await readCurrentConfig(git)).toString()
      expect(/some\.key\n(\w+)/.exec(listing)?.[1] ?? null).toBe(value)
    }
  },
)
