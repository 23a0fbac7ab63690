import { execFileSync } from 'node:child_process'
import { readdirSync, renameSync, symlinkSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { ALL_VERBS } from '../../engine/verbs'
import { replayScript } from '../../features/explain/replay/script'
import { Git } from '../../git/git'
import { Repository } from '../../session/repository'
import { run, runBothWays, step, test } from '../../testing/fixtures'
import { everyByte, observe } from '../../testing/observe'
import { TestRepo, hasReftable } from '../../testing/repo'
import { captureRefs, restoreRefs } from './refs'
import { isGitFrom } from '../../git/version'

const keys = (kind, ...names) => names.map((name) => ({ kind, scope: '', name }))

describe.for(['files', 'reftable'])('with refs in %s', (format) => {
  const it = test.skipIf(format === 'reftable' && !hasReftable())

  /** `main` and `topic` conflict in the file `a`. */
  function create(scratch: string) {
    const repo = TestRepo.create(`${scratch}/repo`, ...(format === 'files' ? [] : ['--ref-format=reftable']))
    repo.commit({ a: 'base\n' }, 'Base')
    repo.branchOff('topic', { a: 'theirs\n' })
    repo.commit({ a: 'ours\n' }, 'Ours')
    return repo
  }

  it('a stopped operation is shown, ended by undo, reopened by redo, and replayed', async ({ scratch }) => {
    const repo = create(scratch)
    repo.commit({ b: '' })
    execFileSync('cp', ['-a', repo.root, `${scratch}/copy`])
    for (const [operation, operand, subject] of [
      ['cherry-pick', 'topic', 'topic 1'],
      ['revert', 'topic', 'topic 1'],
      ['rebase', 'topic', 'Ours'],
    ]) {
      await runBothWays(repo, `git ${operation} ${operand}`, { outcome: 'halted' })
      const { engine } = await Repository.openHere(repo.root)
      expect(await engine.operationDetails()).toMatchObject({ operation, stoppedAt: { subject } })
      expect(JSON.stringify(await engine.conflict('a'))).toContain(subject)
      await step(repo, 'undo')
    }
    repo.write({ b: 'edited' })
    await runBothWays(repo, 'git merge --autostash topic', { outcome: 'halted' })
    await runBothWays(repo, 'git merge --abort')
    await runBothWays(repo, 'git cherry-pick topic', { outcome: 'halted' })

    const { text } = await replayScript(await Repository.openHere(repo.root), ALL_VERBS, { withEdits: true })
    execFileSync('sh', ['-c', text], { cwd: `${scratch}/copy`, stdio: 'pipe' })
    expect(observe(new TestRepo(`${scratch}/copy`))).toEqual(observe(repo))
  })

  it.runIf(isGitFrom(2, 34))(
    'an ignored file that a rebase overwrites on its way comes back, even with no reflog',
    async ({ scratch }) => {
      const repo = create(scratch)
      repo.branchOff('mistake', { '.env': 'committed' }, { '.env': null })
      repo.commit({ b: '' })
      repo.git('switch', '-q', 'mistake')
      repo.write({ '.git/info/exclude': '.env', '.env': 'the only copy' })
      repo.collectGarbage()
      await runBothWays(repo, 'git rebase main')
      await step(repo, 'undo')
      expect(repo.read('.env')).toBe('the only copy')
    },
  )

  it('a deleted branch gets its reflog back, and a renamed one its worktree', async ({ scratch }) => {
    const repo = create(scratch)
    const log = () => repo.tryGit(['log', '-g', '--date=raw', '--format=%H %gd %gn %ge %gs', 'topic', '--']).stdout
    repo.git('-c', 'user.name=Zoë', 'update-ref', '-m', '-n é', 'refs/heads/topic', 'main')
    await runBothWays(repo, 'git branch -D topic', { see: () => [observe(repo), log()] })
    await step(repo, 'undo')
    expect(log()).toMatch(/Zoë test@example.com -n é\n.*\n.*\n$/)

    await runBothWays(repo, `git worktree add ${scratch}/linked topic`)
    await runBothWays(repo, 'git branch -m topic renamed')
    const linked = new TestRepo(`${scratch}/linked`)
    await runBothWays(linked, 'git branch -m main trunk', { see: () => observe(repo) })
    expect(observe(repo).refs).toMatchObject({
      '.git/HEAD': 'refs/heads/trunk',
      '.git/worktrees/linked/HEAD': 'refs/heads/renamed',
    })

    renameSync(repo.path('.git/worktrees/linked'), `${scratch}/moved`)
    symlinkSync(`${scratch}/moved`, repo.path('.git/worktrees/linked'))
    const before = everyByte(new TestRepo(`${scratch}/moved`))
    const head = { ...keys('head', 'worktrees/linked/HEAD')[0], value: 'refs/heads/topic' }
    await expect(restoreRefs(new Git(repo.root), [head], 'test')).rejects.toThrow('symbolic link')
    expect(everyByte(new TestRepo(`${scratch}/moved`))).toEqual(before)
  })

  it('a locked ref stops an undo before it writes anything', async ({ scratch }) => {
    const repo = create(scratch)
    await run(repo, 'git reset --hard topic')
    const lock = format === 'files' ? 'refs/heads/main.lock' : 'reftable/tables.list.lock'
    repo.write({ [`.git/${lock}`]: '' })
    await expect(step(repo, 'undo')).rejects.toMatchObject({ nextStep: expect.stringContaining(lock) })
    expect(repo.read('a')).toBe('theirs\n')
  })

  it('the rest of the Git folder is restored, but for lost objects and the repository’s format', async ({
    scratch,
  }) => {
    const repo = create(scratch)
    const git = new Git(repo.root)
    repo.git('config', 'rerere.enabled', 'true')
    repo.tryGit(['merge', 'topic'])
    repo.write({ '.git/info/sparse-checkout': '/*\n' })
    const wanted = [
      ...keys('gitFile', 'ORIG_HEAD', 'AUTO_MERGE', 'info/sparse-checkout'),
      ...keys('gitFolder', `rr-cache/${readdirSync(repo.path('.git/rr-cache'))[0]}`),
    ]
    const items = await captureRefs(git, wanted)
    expect(items[0].value).toBe(repo.git('rev-parse', 'main'))
    repo.git('merge', '--abort')
    repo.git('update-ref', 'ORIG_HEAD', 'topic')
    repo.write({ '.git/rr-cache': null, '.git/info': null })
    await restoreRefs(git, items, 'test')
    expect(await captureRefs(git, wanted)).toEqual(items)

    const before = observe(repo)
    const lost = { ...items[0], value: `${'1'.repeat(40)}\n` }
    const sections = await captureRefs(git, keys('section', 'core', 'extensions'))
    const hostile = sections.map((item) => ({
      ...item,
      value: [...item.value.filter(([name]) => !/^(re|bare)/.test(name)), ['worktree', scratch]],
    }))
    await restoreRefs(git, [lost, ...hostile], 'test')
    expect([await captureRefs(git, wanted), observe(repo)]).toEqual([items, before])
  })
})
