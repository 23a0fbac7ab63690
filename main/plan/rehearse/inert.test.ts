import { chmodSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { afterEach, describe, expect, vi } from 'vitest'
import { isGitFrom } from '../../git/version'
import { planOf, runBothWays, test } from '../../testing/fixtures'
import { everyByte } from '../../testing/observe'
import { TestRepo } from '../../testing/repo'

afterEach(() => vi.unstubAllEnvs())

function diverge(repo: TestRepo) {
  repo.commit({ a: 'a\n' })
  repo.branchOff('side', { b: 'b\n' })
  repo.commit({ c: 'c\n' })
}

function script(repo: TestRepo, path: string, body: string) {
  repo.write({ [path]: `#!/bin/sh\n${body}\n` })
  chmodSync(repo.path(path), 0o755)
}

describe('a preview starts no', () => {
  test.runIf(isGitFrom(2, 54))('hook that the config defines', async ({ repo, scratch }) => {
    diverge(repo)
    vi.stubEnv('GIT_CONFIG_GLOBAL', `${scratch}/config`)
    for (const event of ['post-checkout', 'pre-merge-commit', 'reference-transaction', 'post-index-change']) {
      repo.git('config', '--global', `hook.my=${event}.event`, event)
      repo.git('config', '--global', `hook.my=${event}.command`, `echo ${event} >>${scratch}/ran #`)
    }
    for (const line of [
      'git switch side',
      'git merge side',
      'git branch new',
      'git sparse-checkout set --sparse-index x',
    ])
      expect(await planOf(repo, line)).toMatchObject({ refusal: null, certainty: 'exact' })
    expect(existsSync(`${scratch}/ran`)).toBe(false)
  })

  test('file system monitor', async ({ repo, scratch }) => {
    diverge(repo)
    repo.git('config', 'core.fsmonitor', `echo "$PWD" >>${scratch}/asked; false #`)
    await planOf(repo, 'git switch side')
    await planOf(repo, 'git merge side && git stash')
    expect(new Set(readFileSync(`${scratch}/asked`, 'utf8').trim().split('\n'))).toEqual(new Set([repo.root]))
  })

  test('signing program', async ({ repo, scratch }) => {
    diverge(repo)
    writeFileSync(`${scratch}/gpg`, `#!/bin/sh\ntouch ${scratch}/ran\n`, { mode: 0o755 })
    repo.git('config', 'gpg.program', `${scratch}/gpg`)
    const plan = await planOf(repo, 'git commit --allow-empty -qSkey -m One && git tag -sm Two v1')
    expect(plan.moves).toEqual([expect.stringMatching(/^Moves the branch main/), 'Creates the tag v1'])
    expect(existsSync(`${scratch}/ran`)).toBe(false)
  })

  test('exec line of a rebase in progress', async ({ repo, scratch }) => {
    diverge(repo)
    repo.tryGit(['rebase', '--exec', 'false', '--exec', `touch ${scratch}/ran`, 'side'])
    const plan = await planOf(repo, 'git rebase --continue && git branch new')
    expect(plan.noPreview.reason).toMatch(/exec lines/)
    expect(existsSync(`${scratch}/ran`)).toBe(false)
  })
})

describe('a preview writes nothing', () => {
  test('through core.worktree, in either config file', async ({ repo }) => {
    const inner = repo.addSubmodule('sub', { s: 's\n' })
    repo.commit({})
    repo.git('config', 'core.worktree', repo.root)
    inner.git('config', 'extensions.worktreeConfig', 'true')
    inner.git('config', '--worktree', 'core.worktree', inner.root)
    inner.write({ s: 'edited\n' })
    const before = everyByte(repo)
    const plan = await planOf(repo, 'git reset --hard --recurse-submodules && git status')
    expect(plan.changes).toEqual(['sub/s - modify'])
    expect(everyByte(repo)).toEqual(before)
  })

  test('through a symlink that leads outside', async ({ repo, scratch }) => {
    repo.commit({ a: 'a\n', 'folder/kept': 'kept\n' })
    writeFileSync(`${scratch}/kept`, 'kept\n')
    repo.write({ folder: { link: scratch } })
    for (const line of ['git status && git mv a folder/a', 'git status && git rm -f folder/kept'])
      expect((await planOf(repo, line)).noPreview.reason).toMatch(/leads outside/)
    expect(readdirSync(scratch)).toEqual(['kept'])
  })

  test('to the store of Git LFS, and lists the large files that change', async ({ repo, scratch }) => {
    repo.git('lfs', 'install', '--local')
    repo.git('config', 'lfs.storage', `${scratch}/store`)
    repo.git('lfs', 'track', '*.bin')
    repo.commit({ 'x.bin': 'one', 'same.bin': 'same' })
    repo.write({ 'x.bin': 'two' })
    repo.git('stash', '-q')
    expect((await planOf(repo, 'git stash pop')).changes).toEqual(['x.bin - modify'])
    expect((await planOf(repo, 'git rm -q same.bin && git checkout HEAD same.bin')).changes).toEqual([])

    const store = new TestRepo(scratch)
    const before = everyByte(store)
    expect((await planOf(repo, 'git stash pop && git mv x.bin y.bin && git add -A')).certainty).toBe('exact')
    expect(everyByte(store)).toEqual(before)
  })
})

describe('a preview follows', () => {
  test('the settings that are included for this repository alone', async ({ repo, scratch }) => {
    diverge(repo)
    repo.git('config', 'remote.origin.url', repo.root)
    repo.git('config', 'remote.origin.fetch', 'refs/heads/main:refs/remotes/origin/main')
    const fetches = ['one', 'two'].map((name) => `fetch = refs/heads/side:refs/remotes/origin/${name}\n`)
    writeFileSync(`${scratch}/more`, `[branch]\nautoSetupMerge = always\n[remote "origin"]\n${fetches.join('')}`)
    vi.stubEnv('GIT_CONFIG_GLOBAL', `${scratch}/config`)
    repo.git('config', '--global', `includeIf.gitdir:${repo.root}/.path`, `${scratch}/more`)
    repo.git('fetch', '-q')

    expect((await planOf(repo, 'git branch new')).moves).toContain('Makes new follow main')
    expect((await planOf(repo, 'git branch new origin/one')).moves).toContain('Makes new follow origin/side')
    const overridden = await planOf(repo, 'git config branch.autoSetupMerge false && git branch new')
    expect(overridden.moves).not.toContain('Makes new follow main')
  })

  test('a filter that has a relative path, and a key in the Git folder', async ({ repo }) => {
    script(repo, 'tools/filter.sh', 'test -f .git/keys/default && . tools/shared.sh')
    repo.write({ 'tools/shared.sh': 'cat\n', '.git/keys/default': '', '.gitattributes': '*.nb filter=own\n' })
    for (const kind of ['clean', 'smudge']) repo.git('config', `filter.own.${kind}`, './tools/filter.sh')
    repo.git('config', 'filter.own.required', 'true')
    repo.commit({ 'x.nb': '1\n' })
    repo.write({ 'x.nb': '2\n' })
    await runBothWays(repo, 'git stash && git stash pop && git commit -am Two')
  })

  test('a merge driver that loads a file from elsewhere in the working tree', async ({ repo }) => {
    script(repo, 'tools/merge.sh', '. lib/sort.sh')
    repo.commit({ 'lib/sort.sh': 'sort -u "$1" "$2" -o "$1"\n', '.gitattributes': 'list merge=sorted\n', list: 'm\n' })
    repo.git('config', 'merge.sorted.driver', './tools/merge.sh %A %B')
    repo.branchOff('side', { list: 'm\nx\n' }, { later: 'later\n' })
    repo.commit({ list: 'm\ny\n' })
    const plan = await planOf(repo, 'git cherry-pick main..side')
    expect(plan).toMatchObject({ changes: ['later add add', 'list modify modify'], conflicts: 0 })
    await runBothWays(repo, 'git cherry-pick main..side')
  })

  test('no merge driver that needs what a scratch repository lacks', async ({ repo }) => {
    repo.commit({ '.gitignore': 'built\n', '.gitattributes': 'list merge=own\n', list: 'm\n' })
    script(repo, 'built/merge', 'true')
    repo.git('config', 'merge.own.driver', 'PATH=bui"lt":$PATH; merge')
    repo.branchOff('side', { list: 'x\n' })
    repo.commit({ list: 'y\n' })
    expect((await planOf(repo, 'git merge side')).noPreview.reason).toMatch(/merge driver/)
  })
})
