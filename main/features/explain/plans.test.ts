import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { Repository } from '../../session/repository'
import { diverge } from '../../testing/diverge'
import { test } from '../../testing/fixtures'
import { observe } from '../../testing/observe'
import { TestRepo, removeFolder } from '../../testing/repo'

function work(repo: TestRepo) {
  diverge(repo, { base: { a: 'a', b: 'b', same: '' }, ours: { ours: '' }, theirs: { b: 'theirs', theirs: '' } })
  repo.stage({ a: 'staged', added: '' })
  repo.write({ a: 'edited', untracked: '' })
}

async function asking(repo: TestRepo) {
  const { engine } = await Repository.openHere(repo.root)
  return { engine, actionOf: async (line) => (await engine.parseLine(line)).action }
}

test('a plan is described in one sentence', async ({ repo }) => {
  work(repo)
  const { engine, actionOf } = await asking(repo)
  const sentences = {
    'git add .': 'copies 2 files from the working tree to the index; the working tree and HEAD stay as they are',
    'git add same': 'changes nothing',
    'git restore a': 'copies 1 file from the index to the working tree; the index and HEAD stay as they are',
    'git reset':
      'copies 1 file from HEAD to the index, and removes 1 file from the index; the working tree and HEAD stay as they are',
    'git checkout topic -- b': 'copies 1 file from topic to the index and the working tree; HEAD stays as it is',
    'git commit -m x': 'copies 2 files from the index to HEAD; the working tree and the index stay as they are',
    'git clean -f': 'removes 1 file from the working tree; the index and HEAD stay as they are',
    'git reset --soft HEAD~': 'moves HEAD to HEAD~; the working tree and the index stay as they are',
    'git switch topic':
      'moves HEAD to topic, copies 2 files from topic to the index and the working tree, and removes 1 file from the index and the working tree',
    'git remote add x /x': expect.stringMatching(/; the working tree, the index and HEAD stay as they are$/),
  }
  const flowClauses = {}
  for (const line of Object.keys(sentences))
    flowClauses[line] = (await engine.picture(await actionOf(line))).sentence.replace(/^This |\.$/g, '')
  expect(flowClauses).toEqual(sentences)
  expect(await engine.picture(await actionOf('git add missing'))).toBeNull()
})

describe('the graph', () => {
  const lines = (side) =>
    side.map(({ subject, kind, labels }) => [subject, kind, ...labels.map(({ name }) => name).sort()].join(' '))

  test.for([
    'git merge topic',
    'git rebase topic',
    'git commit --amend -m New',
    'git reset --hard HEAD~',
    'git tag -m x v1 topic',
    'git branch -D topic',
  ])('after %s is the one that Git makes', async (line, { repo }) => {
    diverge(repo, { base: { a: '' }, ours: { b: '' }, theirs: { c: '' } })
    const { engine, actionOf } = await asking(repo)
    const { before, after } = await engine.graphs(await actionOf(line))
    const old = repo.git('rev-list', '--all')
    expect(before.every(({ kind, key }) => kind === 'kept' && old.includes(key))).toBe(true)
    repo.git(...line.split(' ').slice(1))
    const real = repo
      .git('log', '--all', '--format=%H%x00%s%x00%D')
      .trim()
      .split('\n')
      .map((row) => {
        const [oid, subject, refs] = row.split('\0')
        const names = refs
          .replace(/HEAD -> |tag: /g, '')
          .split(', ')
          .filter(Boolean)
          .sort()
        return [subject, old.includes(oid) ? 'kept' : 'new', ...names].join(' ')
      })
    const now = repo.git('rev-list', '--all')
    expect(real).toEqual(expect.arrayContaining(lines(after.filter(({ kind }) => kind !== 'left'))))
    expect(lines(after)).toEqual(expect.arrayContaining(real.filter((row) => / new|v1/.test(row))))
    expect(after.filter(({ kind }) => kind === 'left').map(({ key }) => key)).toEqual(
      old.split('\n').filter((oid) => !now.includes(oid)),
    )
  })

  test('folds a long run of commits, and is absent where no ref moves', async ({ repo }) => {
    repo.commit({ a: '' }, 'Start')
    repo.branchOff('topic', ...Array.from({ length: 6 }, (_, at) => ({ a: `${at}` })))
    const { engine, actionOf } = await asking(repo)
    const { before, after } = await engine.graphs(await actionOf('git merge topic'))
    expect(lines(before)).toEqual(['topic 6 kept topic', '5 more commits gap', 'Start kept main'])
    expect(lines(after)).toEqual(['topic 6 kept main topic', '5 more commits gap', 'Start kept'])
    expect(await engine.graphs(await actionOf('git rm a'))).toBeNull()
  })
})

describe('an alternative command is reported as equivalent exactly when Git leaves the same state', () => {
  async function compare(repo: TestRepo, scratch: string, expected: Record<string, string[]>) {
    const after = (line: string) => {
      const copy = new TestRepo(join(scratch, 'copy'))
      removeFolder(copy.root)
      execFileSync('cp', ['-a', repo.root, copy.root])
      spawnSync('bash', { cwd: copy.root, input: `git update-index -q --unmerged --refresh; ${line}` })
      return observe(copy)
    }
    const { engine, actionOf } = await asking(repo)
    for (const [line, others] of Object.entries(expected)) {
      const spellings = await engine.spellings(await actionOf(line), 'posix')
      expect(
        spellings.map(({ shell, difference }) => `${difference ? '≠' : '='} ${shell}`),
        line,
      ).toEqual(others)
      const own = after(line)
      for (const { shell, difference } of spellings) {
        if (difference) expect(after(shell), shell).not.toEqual(own)
        else expect(after(shell), shell).toEqual(own)
      }
    }
  }

  test('for files', ({ repo, scratch }) => {
    work(repo)
    return compare(repo, scratch, {
      'git restore --staged a': ['= git reset -- a', '≠ git rm --cached -- a'],
      'git restore --staged added': ['= git reset -- added', '= git rm --cached -- added'],
      'git rm --cached b': ['≠ git restore --staged -- b'],
      'git reset topic -- b': ['= git restore --source=topic --staged -- b'],
      'git reset': ['= git restore --staged -- :/'],
      'git restore a': ['= git checkout -- a'],
      'git restore -s topic b': ['≠ git checkout topic -- b'],
      'git restore -SW -s topic .': ['= git checkout --no-overlay topic -- .'],
      'git checkout topic -- .': ['= git restore --source=topic --staged --worktree --overlay -- .'],
      'git add .': ['= git add -A', '≠ git add -u -- .'],
    })
  })

  test('for branches', ({ repo, scratch }) => {
    work(repo)
    return compare(repo, scratch, {
      'git switch -c new': ['= git checkout -b new'],
      'git checkout -B topic': ['= git switch -C topic'],
      'git checkout HEAD~': ["= git switch --detach 'HEAD~'"],
      'git switch -f --orphan new': ['≠ git checkout -f --orphan new'],
      'git reset --hard': ['= git restore --source=HEAD --staged --worktree -- :/'],
      'git reset --hard topic': ['≠ git restore --source=topic --staged --worktree -- :/'],
      'git branch -D topic': ['= git branch -d -f topic'],
    })
  })

  test('during a merge', ({ repo, scratch }) => {
    repo.conflict('a')
    repo.git('add', 'a')
    return compare(repo, scratch, {
      'git reset': ['≠ git restore --staged -- :/'],
      'git checkout -b new': ['≠ git switch -c new'],
      'git merge --abort': ['= git reset --merge'],
    })
  })
})
