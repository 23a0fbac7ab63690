import { join } from 'node:path'
import { describe, expect, vi } from 'vitest'
import { reasonFor } from '../../../../shared/features/refs/clean-up'
import { actionOf } from '../../../../shared/model/action'
import { Repository } from '../../../session/repository'
import { planOf, run, runBothWays } from '../../../testing/fixtures'
import { test } from '../../../testing/remotes/fixtures'

describe('fast-forward', () => {
  const forward = (...names: string[]) => actionOf('fast-forward', {}, ...names)

  test('moves branches that are not checked out, even if a tag has the name of one', async ({ repo, hub }) => {
    repo.git('branch', '-q', '--track', 'copy', 'origin/main')
    repo.git('switch', '-qc', 'topic')
    repo.git('tag', 'copy')
    hub.publish({ 'a.txt': 'two\n' }, 'Second')
    repo.git('fetch', '-q')
    await runBothWays(repo, forward('main', 'copy'))
    expect(new Set(repo.git('rev-parse', 'main', 'heads/copy', 'origin/main').trim().split('\n')).size).toBe(1)
    expect(repo.read('a.txt')).toBe('one\n')
    expect(await planOf(repo, forward('main'))).toMatchObject({ idle: true, refusal: null })
  })

  test('says why a branch cannot move', async ({ repo, hub, scratch }) => {
    for (const name of ['held', 'diverged']) repo.git('branch', '-q', '--track', name, 'origin/main')
    repo.git('branch', 'alone')
    repo.git('worktree', 'add', '-q', join(scratch, 'beside'), 'held')
    repo.git(
      'update-ref',
      'refs/heads/diverged',
      repo.git('commit-tree', '-p', 'main', '-m', 'Own', 'main^{tree}').trim(),
    )
    hub.publish({ 'a.txt': 'two\n' }, 'Second')
    repo.git('fetch', '-q')
    const reasons = {
      diverged: /has diverged/,
      alone: /no upstream/,
      held: /checked out in .*beside/,
      main: /current branch/,
      none: /no branch named/,
    }
    for (const [name, reason] of Object.entries(reasons))
      expect((await planOf(repo, forward(name))).refusal.message).toMatch(reason)
  })
})

describe('deleting finished branches', () => {
  const remove = (...names: string[]) => actionOf('delete-branches', {}, ...names)

  /** Four branches that were deleted on the remote: merged, squashed, squashed and then added to, and never merged. */
  function finish(repo, { origin }) {
    const names = ['merged', 'squashed', 'extended', 'dropped']
    for (const name of [...names, 'open']) repo.branchOff(name, { [name]: '1\n' }, { [name]: '2\n' })
    repo.git('push', '-qu', 'origin', ...names, 'open')
    repo.git('merge', '-q', 'merged')
    for (const name of ['squashed', 'extended']) repo.commit({ [name]: '2\n' })
    repo.git('push', '-q')
    repo.git('switch', '-q', 'extended')
    repo.commit({ late: '1\n' }, 'Never pushed')
    repo.git('switch', '-q', 'main')
    origin.git('branch', '-D', ...names)
    repo.git('fetch', '-q', '--prune')
  }

  test('lists each with its reason, and never the default branch', async ({ repo, hub }) => {
    finish(repo, hub)
    repo.branchOff('local', { local: '1\n' })
    repo.git('merge', '-q', 'local')
    const { engine } = await Repository.openHere(repo.root)
    const reasons = async (target: string) =>
      Object.fromEntries((await engine.cleanUp(target)).branches.map((branch) => [branch.name, reasonFor(branch)]))
    expect(await reasons('')).toEqual({
      dropped: 'Has 2 commits that origin/main lacks',
      extended: 'Has 1 commit that origin/main lacks, after the part that was merged',
      local: 'At the same commit as main',
      merged: 'Merged into origin/main',
      squashed: expect.stringMatching(/^Squash-merged into origin\/main as \w{7}$/),
    })
    expect(await reasons('local')).not.toHaveProperty('main')
    await expect(engine.cleanUp('nothing')).rejects.toThrow('no branch or tag named nothing')
  })

  test('merged ones go in one step, and others only after their commits are shown', async ({ repo, hub }) => {
    finish(repo, hub)
    expect(await planOf(repo, remove('merged', 'squashed'))).toMatchObject({ needsReview: false, advice: [] })
    expect(await planOf(repo, remove('squashed', 'extended'))).toMatchObject({
      needsReview: true,
      advice: [{ level: 'warning', message: expect.stringMatching(/^extended has 1 commit .*Never pushed\.$/) }],
    })
    expect((await planOf(repo, remove('merged', 'main'))).refusal.message).toContain('current branch')
    const [forced] = (await planOf(repo, 'git branch -d dropped')).offers
    expect(await planOf(repo, forced.action)).toMatchObject({ title: 'Delete branch' })
    await runBothWays(repo, remove('merged', 'squashed', 'extended'))
    expect(repo.git('branch', '--format=%(refname:short)')).toBe('dropped\nmain\nopen\n')
  })

  test('nothing is deleted if a branch gains a commit after its plan was shown', async ({ repo }) => {
    repo.git('branch', 'done')
    const { fingerprint } = await planOf(repo, remove('done'))
    repo.git('branch', '-f', 'done', repo.git('commit-tree', '-p', 'main', '-m', 'Late', 'main^{tree}').trim())
    expect(await run(repo, remove('done'), { fingerprint })).toEqual({ kind: 'stale' })
  })
})

describe('submodules', () => {
  const remove = (path: string) => ({ ...actionOf('remove-submodule'), operand: path })

  test('one is added, removed with its unsaved work, and added again at the same path', async ({ repo, hub }) => {
    const add = actionOf('add-submodule', { branch: 'main' }, hub.origin.root, 'lib/my dep')
    await runBothWays(repo, add)
    expect(repo.read('lib/my dep/a.txt')).toBe('one\n')
    repo.git('commit', '-qm', 'Add it')
    repo.write({ 'lib/my dep/notes': 'mine\n' })
    expect((await planOf(repo, remove('lib/my dep'))).advice[0].message).toContain('in no commit: notes')
    await runBothWays(repo, remove('lib/my dep'))
    expect(repo.exists('lib/my dep')).toBe(false)
    expect(repo.read('.git/config') + repo.read('.gitmodules')).not.toContain('my dep')
    await runBothWays(repo, add)
    expect(repo.read('.gitmodules')).toContain('"lib/my dep-2"')
  })

  test('a folder of this machine can be added, though Git by default allows none', async ({
    repo,
    hub,
    onTestFinished,
  }) => {
    // Drops the tests' own protocol.file.allow.
    vi.stubEnv('GIT_CONFIG_COUNT', '2')
    onTestFinished(() => void vi.unstubAllEnvs())
    const { entry } = await run(repo, actionOf('add-submodule', {}, hub.origin.root, 'lib'))
    expect(entry.commands[0].argv).toContain('protocol.file.allow=always')
    expect(repo.read('lib/a.txt')).toBe('one\n')
  })

  test('one that holds its own .git is removed once that is moved', async ({ repo, hub }) => {
    hub.origin.cloneTo(join(repo.root, 'lib'))
    repo.git('submodule', '-q', 'add', hub.origin.root, 'lib')
    const { offers } = await planOf(repo, remove('lib'))
    expect(await run(repo, offers[0].action, { withoutPreview: true })).toMatchObject({ entry: { outcome: 'done' } })
    await runBothWays(repo, remove('lib'))
  })

  test('a bad address or folder is refused, and a failed clone leaves nothing', async ({ repo, hub, scratch }) => {
    repo.write({ 'taken/file': '1\n', '.gitignore': 'ignored\n' })
    const url = hub.origin.root
    for (const [address, folder, reason] of [
      [url, 'a.txt', /exists in the index/],
      [url, 'a.txt/below', /is a file/],
      [url, 'taken', /already exists/],
      [url, '../outside', /not a folder inside/],
      [url, 'ignored', /is ignored/],
      ['library', 'lib', /neither a URL/],
      ['ext::true', 'lib', /another program/],
    ] as const) {
      expect((await planOf(repo, actionOf('add-submodule', {}, address, folder))).refusal.message).toMatch(reason)
    }
    const status = repo.status()
    expect(await run(repo, actionOf('add-submodule', {}, join(scratch, 'missing'), 'lib'))).toMatchObject({
      entry: { outcome: 'failed' },
    })
    expect(repo.status()).toEqual(status)
  })
})
