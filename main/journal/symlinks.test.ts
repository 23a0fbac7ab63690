// Wherever Pathlight itself writes or deletes, a symlink to a folder or a file outside is put in its way.
import { lstatSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { actionOf } from '../../shared/model/action'
import { toBytes } from '../../shared/util/bytes'
import { resolveAction } from '../../shared/features/conflicts/conflict'
import { execute } from '../run/execute'
import { Repository } from '../session/repository'
import { UserData } from '../session/user-data'
import { on } from '../testing/backends'
import { viewDiff } from '../testing/diffs'
import { byName, planOf, run, step, test as base } from '../testing/fixtures'
import { everyByte } from '../testing/observe'
import { TestRepo } from '../testing/repo'

/** `swap` moves a file or folder out of the repository and leaves a link to it. Nothing out there may change then. */
const test = base.extend<{ swap: (name: string) => void }>({
  swap: async ({ repo, scratch }, use) => {
    const outside = new TestRepo(scratch)
    let before = null
    await use((name) => {
      const place = `${scratch}/${name.replaceAll('/', '-')}`
      renameSync(repo.path(name), place)
      symlinkSync(place, repo.path(name))
      before = everyByte(outside)
    })
    expect(everyByte(outside)).toEqual(before)
  },
})

const FORCE = { overwrite: 'all' }
const isLink = (repo: TestRepo, name: string) => lstatSync(repo.path(name)).isSymbolicLink()

describe('undo and redo', () => {
  test('refuse to write into a folder that has become a link', async ({ repo, swap }) => {
    repo.commit({ 'dir/deep/tracked': 'a' })
    repo.write({ 'dir/deep/a': 'a' })
    await run(repo, 'git clean -f')
    swap('dir')
    await expect(step(repo, 'undo', FORCE)).rejects.toThrow('dir is in the way')
  })

  test('delete nothing through a link', async ({ repo, swap }) => {
    repo.commit({ 'dir/tracked': 'a' })
    repo.write({ 'dir/a': 'a', 'dir/empty/a': 'a' })
    await run(repo, 'git clean -fd')
    await step(repo, 'undo')
    swap('dir')
    expect(await step(repo, 'redo', FORCE)).toMatchObject({ kind: 'stepped', preview: { changes: [] } })
  })

  test('replace a link that stands where their own file or folder was', async ({ repo, swap }) => {
    repo.commit({ a: 'old' })
    repo.write({ a: 'precious', 'dir/b': 'precious' })
    await run(repo, byName('discard', ['a', 'dir']))
    repo.write({ 'dir/b': 'outside' })
    swap('a')
    swap('dir')
    await step(repo, 'undo', FORCE)
    expect([repo.read('a'), repo.read('dir/b'), isLink(repo, 'dir')]).toEqual(['precious', 'precious', false])
    await step(repo, 'redo')
    expect([isLink(repo, 'a'), isLink(repo, 'dir')]).toEqual([true, true])
  })

  test('refuse a submodule that has become a link', async ({ repo, swap }) => {
    const submodule = repo.addSubmodule('sub', { a: 'old' })
    repo.commit({})
    submodule.write({ a: 'precious' })
    expect((await run(repo, 'git restore --recurse-submodules sub')).entry.undo).toBe('available')
    repo.git('rm', '-q', '--cached', 'sub')
    swap('sub')
    await expect(step(repo, 'undo', FORCE)).rejects.toThrow('sub is in the way')
  })

  test("replace a link among Git's files", async ({ repo, swap }) => {
    repo.conflict('a')
    await run(repo, 'git merge --abort')
    repo.write({ '.git/MERGE_MSG': 'outside' })
    swap('.git/MERGE_MSG')
    await step(repo, 'undo', FORCE)
    expect(repo.read('.git/MERGE_MSG')).toContain("Merge branch 'topic'")
  })

  test("bring a branch back without its log, if the logs' folder is a link", async ({ repo, swap }) => {
    repo.commit({})
    repo.git('branch', 'topic/a')
    await run(repo, 'git branch -D topic/a')
    repo.git('config', 'core.logAllRefUpdates', 'false')
    swap('.git/logs/refs')
    await step(repo, 'undo')
    expect(repo.git('branch', '--list', 'topic/a')).toContain('topic/a')
  })

  test('name the folders of another worktree, and refuse one that has become a link', async ({ repo, swap }) => {
    repo.commit({ '.gitignore': 'trees/\n', a: 'a' })
    repo.git('worktree', 'add', '-q', 'trees/second')
    await run(repo, 'git worktree remove trees/second')
    const { moves } = await (await Repository.openHere(repo.root)).previewStep('undo')
    expect(moves.join('\n')).toMatch(new RegExp(`Writes outside this working tree, in .*${repo.root}/trees/second/`))
    swap('trees')
    await expect(step(repo, 'undo', FORCE)).rejects.toThrow('trees is in the way')
  })
})

describe('a file that Pathlight writes', () => {
  /** The run plans again and refuses. If the swap came even later, the write itself would have to refuse. */
  async function expectBothToRefuse(repo: TestRepo, action, swap: () => void) {
    const { commands, fingerprint } = await (await Repository.openHere(repo.root)).engine.preview(action)
    swap()
    expect((await run(repo, action, { fingerprint })).kind).toMatch(/refused|stale/)
    expect(await execute(repo.root, commands, {})).toMatchObject({
      outcome: 'failed',
      output: expect.stringContaining('has become a symbolic link'),
    })
  }

  test('.gitignore', async ({ repo, swap }) => {
    repo.write({ '.gitignore': 'old\n' })
    await expectBothToRefuse(repo, { ...actionOf('ignore'), operand: '*.log' }, () => swap('.gitignore'))
  })

  test.for(['dir', 'dir/a'])('the result of a conflict, with a link for %s', async (name, { repo, swap }) => {
    repo.conflict('dir/a')
    const conflict = await (await Repository.openHere(repo.root)).engine.conflict(toBytes('dir/a'))
    await expectBothToRefuse(repo, resolveAction([conflict], {}, 'mine\n'), () => swap(name))
  })
})

describe.for(['git', 'embedded'] as const)('with the backend %s', (backend) => {
  test.for(['dir', 'dir/a'])('picked lines are not discarded through a link for %s', async (name, { repo, swap }) => {
    repo.commit({ 'dir/a': 'old\n' })
    repo.write({ 'dir/a': 'new\n' })
    await on(backend, async () => {
      const { engine } = await Repository.openHere(repo.root)
      const { comparison, digest } = (await viewDiff({ engine }, 'dir/a')).pick(() => true)
      const lines = { comparison, digest, ranges: [{ from: 0, to: 2 }] }
      const action = { ...byName('lines', ['dir/a'], { reverse: true }), lines }
      const { commands } = await engine.preview(action)
      swap(name)
      expect(commands).toHaveLength(1)
      expect((await run(repo, action)).kind).toBe('refused')
      expect((await execute(repo.root, commands, {})).outcome).toBe('failed')
    })
  })

  test('a rehearsal, and the switch that it predicts, replace the link', async ({ repo, swap }) => {
    repo.commit({ 'dir/a': 'main' })
    repo.branchOff('topic', { 'dir/a': 'topic', 'dir/b': 'topic' })
    swap('dir')
    await on(backend, async () => {
      expect((await planOf(repo, 'git switch -f topic')).changes).toContain('dir/b add add')
      expect((await run(repo, 'git switch -f topic')).entry.outcome).toBe('done')
      expect([isLink(repo, 'dir'), repo.read('dir/b')]).toEqual([false, 'topic'])
      await step(repo, 'undo')
    })
    expect(isLink(repo, 'dir')).toBe(true)
  })
})

describe('the built-in backend', () => {
  test.for(['restore .', 'rm -rf dir', 'clean -fd dir/', 'mv a dir/a', 'mv dir/b c', 'reset --hard'])(
    'git %s leaves alone what lies beyond a link',
    async (line, { repo, swap }) => {
      repo.commit({ a: 'old', 'dir/b': 'old' })
      repo.write({ 'dir/b': 'precious', 'dir/untracked': 'precious' })
      swap('dir')
      await on('embedded', () => execute(repo.root, [{ argv: ['git', ...line.split(' ')] }], {}))
    },
  )

  test.for(['config', 'objects', 'refs/heads', 'logs/HEAD'])(
    'refuses a link for .git/%s',
    async (name, { repo, swap }) => {
      repo.commit({ a: 'old' })
      repo.stage({ a: 'new' })
      swap(`.git/${name}`)
      const { refusal } = await on('embedded', () => run(repo, 'git commit -m New'))
      expect(refusal.message).toContain(`.git/${name} is a symbolic link`)
    },
  )
})

describe('.git/pathlight', () => {
  const savingPattern = () => ({ savedPathspecs: [{ name: 'C', pattern: '*.c' }] })

  test.for(['', '/journal'])('%s as a link stops a run, an undo and a clearing', async (name, { repo, swap }) => {
    repo.write({ a: 'a', b: 'b' })
    await run(repo, 'git clean -f a')
    swap(`.git/pathlight${name}`)
    const refusal = `${repo.root}/.git/pathlight${name} is not a plain folder`
    await expect(run(repo, 'git clean -f b')).rejects.toThrow(refusal)
    await expect(step(repo, 'undo')).rejects.toThrow(refusal)
    await (
      await Repository.openHere(repo.root)
    ).journal
      .clear()
      .catch((error) => expect(error.message).toContain(refusal))
    expect(repo.status()).toEqual(['?? b'])
  })

  test('is not written through if it is a link: no settings, no mail, and no moving of a damaged file', async ({
    repo,
    swap,
  }) => {
    repo.write({ '.git/pathlight/reviews.json': "another program's" })
    swap('.git/pathlight')
    const { settings, reviewStore } = await Repository.openHere(repo.root)
    for (const work of [() => settings.update(savingPattern), () => reviewStore.reviews(), () => reviewStore.add([])])
      await expect(work()).rejects.toThrow('is not a plain folder')
  })

  test("an entry's folder as a link is neither written to nor emptied", async ({ repo, swap }) => {
    repo.write({ a: 'a', b: 'b' })
    await run(repo, 'git clean -f a')
    swap('.git/pathlight/journal/1')
    await expect(step(repo, 'undo')).rejects.toThrow('journal/1 is not a plain folder')
    const { settings } = await Repository.openHere(repo.root)
    await settings.update(({ retention }) => ({ retention: { ...retention, entries: 1 } }))
    await run(repo, 'git clean -f b')
    expect(repo.exists('.git/pathlight/journal/1')).toBe(false)
  })

  test('a file in it that is a link is replaced', async ({ repo, swap }) => {
    repo.write({ a: 'precious' })
    await run(repo, 'git clean -f')
    const planted = ['settings.json', 'lock', 'journal/1/3.data', 'journal/1/3.json']
    for (const name of planted) repo.write({ [`.git/pathlight/${name}`]: '{"version":1}' })
    for (const name of [...planted, 'last-step.json', 'journal/1/entry.json']) swap(`.git/pathlight/${name}`)
    await (await Repository.openHere(repo.root)).settings.update(savingPattern)
    await step(repo, 'undo')
    expect([repo.read('a'), isLink(repo, '.git/pathlight/settings.json')]).toEqual(['precious', false])
  })
})

base("the user's own settings may be a link, and stay one", async ({ scratch }) => {
  writeFileSync(`${scratch}/dotfile`, '{"version":1}')
  symlinkSync('dotfile', `${scratch}/settings.json`)
  await new UserData(scratch, () => expect.unreachable()).remember('/project')
  expect(readFileSync(`${scratch}/dotfile`, 'utf8')).toContain('/project')
})
