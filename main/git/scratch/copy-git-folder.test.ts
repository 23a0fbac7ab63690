import { cpSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, vi } from 'vitest'
import { asBytes } from '../../../shared/util/bytes'
import { planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import { TestRepo, hasReftable } from '../../testing/repo'
import { Git, gitIn } from '../git'
import { readRefValues } from '../refs/all-refs'
import { installedVersion } from '../backend'
import { copyGitFolder } from './copy-git-folder'

afterEach(() => void vi.unstubAllEnvs())

const LISTING = ['for-each-ref', '--format=%(refname) %(if)%(symref)%(then)%(symref)%(else)%(objectname)%(end)']
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => !entry.isDirectory())
const refsOf = (repo: TestRepo) => repo.git(...LISTING)

/** Enough loose refs that they are packed in the copy, and are not all read each time. */
function withManyRefs(repo: TestRepo) {
  repo.commit({ a: '1' })
  const create = (prefix: string, count: number) =>
    repo.tryGit(['update-ref', '--stdin'], {
      input: Array.from({ length: count }, (_, at) => `create refs/heads/${prefix}${at} HEAD\n`).join(''),
    })
  create('packed/', 300)
  repo.git('tag', '-am', 'Tag', 'v1')
  repo.git('pack-refs', '--all')
  create('loose-', 320)
  repo.branchOff('topic', { a: '2' }, { a: '3' })
  repo.git('update-ref', '--create-reflog', 'refs/remotes/origin/kept', 'topic')
  repo.git('update-ref', 'refs/remotes/origin/kept', 'main')
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/kept')
  repo.git('config', 'remote.origin.fetch', '+refs/heads/trunk:refs/remotes/origin/kept')
  repo.git('config', 'branch.main.remote', 'origin')
  repo.git('config', 'branch.main.merge', 'refs/heads/trunk')
  repo.git('branch', '-f', 'packed/7', 'topic')
  repo.git('branch', 'bräñch', 'topic')
  repo.git('update-ref', 'refs/bisect/bad', 'topic')
}

async function copyFor(repo: TestRepo, folder: string, args: string[]) {
  const commands = [{ argv: ['git', ...args] }]
  const { gitDir, env } = await copyGitFolder(gitIn(repo.root, asBytes('')), folder, { withIndex: false, commands })
  const git = new Git(folder, { ...env, GIT_DIR: gitDir, GIT_WORK_TREE: folder })
  return async (...args: string[]) => (await git.attempt(args)).stdout.toString()
}

/** Each is followed by a command that shows what it did. */
const COMMANDS = [
  ['for-each-ref --format=%(refname)%(objectname)%(*objectname)%(symref)'],
  ['rev-parse topic@{1} @{-1}@{2} origin@{1} HEAD@{2}'],
  ['rev-parse @{u}@{1}'],
  ['merge-base --fork-point origin/kept topic'],
  ['rev-list --reflog --count'],
  ['branch -m topic renamed', 'reflog show renamed'],
  ['branch -c @{-1} copied', 'reflog show copied'],
  ['branch -m trunk', 'reflog show trunk'],
  ['branch -D packed/7 loose-7', 'show-ref'],
  ['branch loose-8/below', 'show-ref'],
  ['reflog expire --expire=all topic', 'reflog show topic'],
  ['pack-refs --all', 'show-ref --dereference'],
]

describe.for(hasReftable() ? ['files', 'reftable'] : ['files'])('with many refs as %s', (format) => {
  const create = (scratch: string) => {
    const repo = TestRepo.create(`${scratch}/repo`, ...(format === 'files' ? [] : ['--ref-format=reftable']))
    withManyRefs(repo)
    return repo
  }

  test('commands do in the copy what they do in the repository, and leave that alone', async ({ scratch }) => {
    const repo = create(scratch)
    const see = () => refsOf(repo) + repo.git('reflog', 'show', '--all')
    const before = see()
    const inCopy: string[] = []
    for (const [at, lines] of COMMANDS.entries()) {
      const git = await copyFor(repo, `${scratch}/copy${at}`, lines[0]!.split(' '))
      for (const line of lines) inCopy.push(await git(...line.split(' ')))
    }
    expect(see()).toBe(before)
    const expected = COMMANDS.flatMap((lines, at) => {
      const other = lines.length > 1 ? new TestRepo(`${scratch}/other${at}`) : repo
      if (other !== repo) cpSync(repo.root, other.root, { recursive: true })
      return lines.map((line) => other.tryGit(line.split(' ')).stdout)
    })
    expect(inCopy).toEqual(expected)
  })

  test('the copy for a new branch has few files, and no unknown folder', async ({ scratch }) => {
    const repo = create(scratch)
    repo.write({ '.git/some-tool/cache': 'large' })
    await copyFor(repo, `${scratch}/copy`, ['branch', 'new'])
    expect(filesIn(`${scratch}/copy`).length).toBeLessThan(25)
    expect(readdirSync(`${scratch}/copy`)).not.toContain('some-tool')
  })

  test('the listing follows each change, in every worktree', async ({ scratch }) => {
    const repo = create(scratch)
    repo.git('worktree', 'add', '-q', `${scratch}/linked`, 'topic')
    const linked = new TestRepo(`${scratch}/linked`)
    const steps = [
      'update-ref refs/bisect/good HEAD',
      'branch -f loose-1 HEAD',
      'branch -D loose-2 packed/2',
      'branch a/b/c',
      'pack-refs --all',
    ]
    for (const line of steps) {
      linked.git(...line.split(' '))
      for (const each of [repo, linked]) {
        const refs = (await readRefValues(gitIn(each.root, asBytes('')))).entries()
        expect(refs.map((ref) => `${ref.join(' ')}\n`).join('')).toBe(refsOf(each))
      }
    }
  })

  test('undo and the timeline see the refs that a hook moves', async ({ scratch }) => {
    const repo = create(scratch)
    repo.hook('post-checkout', 'git branch -qD loose-3 packed/150 && git branch -f loose-200 topic && git branch zz')
    await runBothWays(repo, 'git switch -c new', { see: () => refsOf(repo) })
    expect(refsOf(repo)).not.toContain('loose-3 ')
  })
})

test('a worktree that names the common folder by an absolute path is copied whole', async ({ repo, scratch }) => {
  repo.commit({ a: '1' })
  repo.git('worktree', 'add', '-q', `${scratch}/linked`)
  repo.write({ '.git/worktrees/linked/commondir': `${repo.root}/.git\n` })
  const before = refsOf(repo)
  expect(await planOf(new TestRepo(`${scratch}/linked`), 'git branch new')).toMatchObject({
    refusal: null,
    idle: false,
  })
  expect(refsOf(repo)).toBe(before)
})

const keepsRefsOutside = (installedVersion()?.minor ?? 0) >= 54 || (installedVersion()?.major ?? 0) > 2

test.skipIf(!keepsRefsOutside).for([
  ['files', 'config'],
  ['files', 'environment'],
  ['reftable', 'config'],
  ['reftable', 'environment'],
])('refs as %s in a folder that the %s names get a true preview', async ([format, source], { scratch }) => {
  mkdirSync(join(scratch, 'refs'))
  vi.stubEnv('GIT_REFERENCE_BACKEND', `${format}://${scratch}/refs`)
  const main = TestRepo.create(`${scratch}/repo`)
  if (source === 'config') vi.unstubAllEnvs()
  else main.git('config', 'extensions.refStorage', format!)
  main.commit({ a: '1' })
  main.branchOff('topic', { a: '2' })
  main.git('worktree', 'add', '-q', `${scratch}/linked`)
  const linked = new TestRepo(`${scratch}/linked`)

  const before = refsOf(main)
  expect(await planOf(main, 'git branch -D topic')).toMatchObject({
    moves: [expect.stringContaining('Deletes the branch topic')],
  })
  expect(await planOf(linked, 'git switch topic')).toMatchObject({ changes: ['a modify modify'] })
  expect(refsOf(main)).toBe(before)
  await runBothWays(main, 'git branch -D topic', {
    see: () => refsOf(main) + main.tryGit(['reflog', 'show', 'topic']).stdout,
  })
})

describe.for([
  ['whose commit is missing', `${'1234567890'.repeat(4)}\n`],
  ['whose file is empty', ''],
])('a branch %s', ([, content]) => {
  const withBroken = (repo: TestRepo) => {
    repo.commit({ a: '1' })
    repo.branchOff('topic', { a: '2' })
    repo.write({ '.git/refs/heads/broken': content! })
  }
  const see = (repo: TestRepo) => () => [refsOf(repo), repo.exists('.git/refs/heads/broken')]

  test('does not hinder a command on another', async ({ repo }) => {
    withBroken(repo)
    expect(await planOf(repo, 'git branch -D topic')).toMatchObject({
      advice: [{ message: expect.stringContaining('1 commit on no branch') }],
    })
    await runBothWays(repo, 'git branch -D topic', { see: see(repo) })
  })

  test('is deleted if Git can do that, and undo brings it back', async ({ repo }) => {
    withBroken(repo)
    const before = see(repo)()
    const result = await run(repo, 'git branch -D broken topic')
    if (result.kind === 'refused') return expect(repo.tryGit(['branch', '-D', 'broken']).status).not.toBe(0)
    expect(see(repo)()).toEqual([expect.not.stringContaining('topic'), false])
    expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped' })
    expect(see(repo)()).toEqual(before)
    expect(await step(repo, 'redo')).toMatchObject({ kind: 'stepped' })
    expect(see(repo)()).toEqual([expect.not.stringContaining('topic'), false])
  })
})

test('a repository needs no config file', async ({ repo }) => {
  repo.commit({ a: '1' })
  repo.git('branch', 'old')
  repo.write({ '.git/config': null })
  await runBothWays(repo, 'git branch -m old new', { see: () => refsOf(repo) })
})
