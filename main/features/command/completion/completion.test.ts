import { chmodSync, existsSync, writeFileSync } from 'node:fs'
import { afterEach, expect, vi } from 'vitest'
import { Repository } from '../../../session/repository'
import { test } from '../../../testing/fixtures'
import { observe } from '../../../testing/observe'
import { PROGRAMS } from './programs'
import { isGitFrom } from '../../../git/version'

afterEach(() => void vi.unstubAllEnvs())

async function completerOf(repo) {
  repo.commit({ 'src/main.c': '', 'src/a b.c': '', README: '' })
  repo.git('branch', 'topic')
  repo.git('tag', 'v1')
  repo.git('remote', 'add', 'origin', '../nowhere')
  repo.git('update-ref', 'refs/remotes/origin/theirs', 'HEAD')
  repo.git('config', 'alias.co', 'checkout')
  repo.write({ README: 'stashed' })
  repo.git('stash')
  repo.write({ 'src/main.c': 'changed' })
  const { engine } = await Repository.openHere(repo.root)
  return { engine, complete: async (text) => (await engine.completeCommand(text)).map((each) => each.text) }
}

test('subcommands are completed, even by a Git that does not list them', async ({ repo }) => {
  const { engine } = await Repository.openHere(repo.root)
  const complete = async (text: string) => (await engine.completeCommand(text)).map(({ label }) => label)
  expect([await complete('git stash po'), await complete('git remote set-u')]).toEqual([['pop'], ['set-url']])
})

test.runIf(isGitFrom(2, 38))('commands, subcommands, options, refs, remotes and paths', async ({ repo }) => {
  const { engine, complete } = await completerOf(repo)
  for (const [text, expected] of Object.entries({
    'git swi': ['switch'],
    '$ git add . && git -c a.b=c cherry-p': ['cherry-pick'],
    'git status\ngit stash po': ['pop'],
    'git submodule fo': ['foreach'],
    'git stash pop ': ['stash@{0}'],
    'git stash --keep-i': ['--keep-index'],
    'git remote add --mi': ['--mirror='],
    'git commit --ame': ['--amend'],
    'git clean --fo': ['--force'],
    'git log --onel': ['--oneline'],
    'git log --name-s': ['--name-status'],
    'git co --orp': ['--orphan='],
    'git switch t': ['topic', 'theirs'],
    'git merge v': ['v1'],
    'git log main..to': ['main..topic'],
    'git restore --source=to': ['--source=topic'],
    'git rebase --onto or': ['origin/theirs'],
    'git push ': ['origin'],
    'git push -u origin to': ['topic'],
    'git remote remove o': ['origin'],
    'git add s': ['src/main.c', 'src/'],
    "git rm 'src/a": ['src/a b.c'],
    'git show HEAD:R': ['HEAD:README'],
    'git submodule update --rec': ['--recursive', '--recommend-shallow'],
    'git submodule --q': ['--quiet'],
    'git lfs tr': ['track'],
    'git lfs track --lo': ['--lockable'],
    'git lfs locks --remote=o': ['--remote=origin'],
    'git -C ': ['src/'],
    'git -C src add ': ['main.c', 'a b.c'],
    'git -C src rm ../R': ['../README'],
    'git -C src rm :/R': [':/README'],
    'git -C src show HEAD:R': ['HEAD:README'],
    'git -C src rm ../../': [],
    'git -C .. switch t': [],
    'git checkout -- to': [],
    'git commit -am s': [],
    'git status': [],
    'git status # s': [],
    'ls s': [],
  }))
    expect(await complete(text), text).toEqual(expected)
  expect((await engine.completeCommand('git co')).slice(0, 2)).toMatchObject([
    { label: 'co', detail: 'alias for checkout' },
    { label: 'commit', detail: expect.stringMatching(/^Record/) },
  ])
  expect(await engine.completeCommand('git commit --ame')).toMatchObject([{ detail: expect.stringMatching(/amend/) }])
})

test.for(['submodule', 'lfs'])('git %s has every option that is offered for it', (name, { repo, skip }) => {
  skip(name === 'lfs' && repo.tryGit(['lfs', 'version']).status !== 0, 'Git LFS is not installed.')
  skip(name === 'submodule' && !isGitFrom(2, 38), 'Parts of git submodule are a script, which lists no options.')
  for (const [subcommand, options] of Object.entries(PROGRAMS[name])) {
    const asking = name === 'lfs' ? ['lfs', 'help', subcommand] : ['submodule--helper', subcommand, '-h']
    const { stdout, stderr } = repo.tryGit(asking)
    const usage = (stdout + stderr).replace(/--\[no-\]([\w-]+)/g, '--$1 --no-$1')
    for (const flag of options.match(/--[\w-]+/g) ?? []) expect(usage, subcommand).toContain(flag)
  }
})

test('typing starts no alias or other program, and changes nothing', async ({ repo, scratch }) => {
  writeFileSync(`${scratch}/git-mine`, `#!/bin/sh\ntouch '${scratch}/ran'\n`)
  chmodSync(`${scratch}/git-mine`, 0o755)
  vi.stubEnv('PATH', `${scratch}:${process.env.PATH}`)
  repo.git('config', 'alias.shell', `!touch '${scratch}/ran'`)
  repo.git('config', 'alias.other', 'mine')
  const { complete } = await completerOf(repo)
  const see = () => [observe(repo), repo.git('count-objects')]
  const before = see()
  expect(await complete('git min')).toEqual(['mine'])
  for (const name of ['mine', 'shell', 'other', 'filter-branch', 'bisect run'])
    expect(await complete(`git ${name} --`), name).toEqual([])
  for (const name of ['stash', 'remote', 'notes', 'worktree', 'sparse-checkout', 'reflog', 'config', 'maintenance'])
    for (const subcommand of await complete(`git ${name} `)) await complete(`git ${name} ${subcommand} --`)
  expect(existsSync(`${scratch}/ran`)).toBe(false)
  expect(see()).toEqual(before)
})
