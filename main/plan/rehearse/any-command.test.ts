import { readFileSync, writeFileSync } from 'node:fs'
import { afterEach, describe, expect, vi } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { Repository } from '../../session/repository'
import { viewDiff } from '../../testing/diffs'
import { planOf, runBothWays, test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'
import { isGitFrom } from '../../git/version'

afterEach(() => vi.unstubAllEnvs())

describe('the files that a command sees are there', () => {
  test.for([
    ['git add . && git commit -m All', ['new add -', 'src/a modify -']],
    ['git add -f "*.log" && git status', ['out/x.log add -']],
    ['git add --chmod=+x "src/*" && git status', ['src/a modify -', 'src/b modify -']],
    ['git rm -r --cached -f src && git add src/b', ['src/a delete -']],
    ['git restore --source=HEAD~ . && git status', ['.gitignore - delete', 'src/a - modify', 'src/b - delete']],
    ['git clean -ffdx -e new', ['out/x.log - delete']],
    ['git stash save -a Text', ['new - delete', 'out/x.log - delete', 'src/a - modify']],
    ['git rm -q .gitignore && git add -A out', ['.gitignore delete delete', 'out/x.log add -']],
    ['git reset -q HEAD~ && git add src', ['.gitignore delete -', 'src/a modify -']],
    ['git -C src mv b c && git status', ['src/b delete delete', 'src/c add add']],
    ['git apply --directory=src ../change.patch', ['src/b - modify']],
    ['git commit -aF../message && git status', ['src/a modify -']],
  ] as const)('%s', async ([line, changes], { scratch }) => {
    const repo = TestRepo.create(`${scratch}/repo`)
    repo.commit({ 'src/a': 'a\n' })
    repo.commit({ 'src/b': 'b\n', '.gitignore': '*.log\n' })
    repo.write({ 'src/a': 'edited\n', new: 'new\n', 'out/x.log': 'log\n' })
    writeFileSync(`${scratch}/change.patch`, '--- a/b\n+++ b/b\n@@ -1 +1 @@\n-b\n+B\n')
    writeFileSync(`${scratch}/message`, 'From a file\n')
    expect(await planOf(repo, line)).toMatchObject({ certainty: 'exact', refusal: null, changes })
    await runBothWays(repo, line)
  })
})

test.for([
  ['git update-index --assume-unchanged a', 'Sets the assume-unchanged flag of a', false],
  ['git config user.nick Text', 'Changes the settings user', false],
  ['git bisect start HEAD HEAD~2', 'Starts a bisection', false],
  ['git sparse-checkout set folder', 'Sets the patterns of the sparse checkout', false],
  ['git reflog delete HEAD@{1}', 'Drops 1 entry from the reflog of HEAD', true],
  ['git reflog expire --expire=now main', 'Drops 3 entries from the reflog of the branch main', true],
] as const)('%s says what it changes besides files', async ([line, move, destructive], { repo }) => {
  for (const content of ['1', '2', '3']) repo.commit({ a: content })
  expect(await planOf(repo, line)).toMatchObject({ moves: expect.arrayContaining([move]), destructive })
})

test('the editor is noticed, and lets Git go on', async ({ repo }) => {
  repo.commit({ a: 'a\n', template: 'Subject\n' })
  repo.write({ a: 'edited\n' })
  for (const line of ['git commit -v -a', 'git commit -a -t template', 'git tag -a v1', 'git notes add'])
    expect(await planOf(repo, line), line).toMatchObject({ refusal: null, opensEditor: true })
  expect(await planOf(repo, 'git commit -a -m Text && git status')).toMatchObject({ opensEditor: false })
})

test('a failure is a refusal, unless something has changed', async ({ repo }) => {
  repo.commit({ a: 'a\n' })
  expect((await planOf(repo, 'git switch nowhere && git branch new')).refusal.message).toMatch(/refuse: .*nowhere/)
  const stopping = await planOf(repo, 'git branch new && git switch nowhere && git branch skipped')
  expect(stopping.moves).toEqual([expect.stringMatching(/^Creates the branch new/)])
  expect(stopping.advice[0].message).toMatch(/^git switch will fail: .*nowhere/)
  await runBothWays(repo, 'git branch new && git switch nowhere && git branch skipped', { outcome: 'halted' })
  await runBothWays(repo, 'git switch nowhere; git branch other')
})

test('only work that is thrown away makes a plan destructive', async ({ repo }) => {
  repo.commit({ a: 'a\n' })
  repo.write({ a: 'edited\n' })
  const warnings = async (line: string) => (await planOf(repo, line)).advice.map(({ message }) => message)
  expect(await warnings('git checkout-index -f a')).toEqual(['This discards your changes to a.'])
  expect(await warnings('git stash && git reset --hard')).toEqual([])
  expect(await warnings('git add a && git reset')).not.toContain('This discards your changes to a.')
})

describe.runIf(isGitFrom(2, 34))('a clean file that is checked out', () => {
  /** The commands that Git was started with in scratch repositories, and the files that went through a filter. */
  function traced(repo: TestRepo, scratch: string) {
    repo.git('config', 'filter.seen.smudge', `echo %f >>${scratch}/written; cat`)
    writeFileSync(`${scratch}/written`, '')
    vi.stubEnv('GIT_TRACE', `${scratch}/trace`)
    return (name: string) => ({
      attempts: readFileSync(`${scratch}/trace`, 'utf8').split(`built-in: git ${name} `).length - 1,
      written: readFileSync(`${scratch}/written`, 'utf8'),
    })
  }

  test.for(['switch side', 'reset --hard side', 'merge side', 'rebase side', 'cherry-pick side'])(
    'is not written, and takes no second attempt: %s',
    async (words, { repo, scratch }) => {
      repo.commit({ '.gitattributes': '*.c filter=seen\n', 'changed.c': '1\n', 'gone.c': 'gone\n' })
      repo.branchOff('side', { 'changed.c': '22\n', 'gone.c': null, 'folder/new.c': 'new\n' })
      repo.git('commit', '--allow-empty', '-qm', 'Empty')
      const seen = traced(repo, scratch)
      const { changes } = await planOf(repo, `git ${words}`)
      expect(changes).toEqual(['changed.c modify modify', 'folder/new.c add add', 'gone.c delete delete'])
      expect(seen(words.split(' ')[0])).toEqual({ attempts: 1, written: '' })
    },
  )

  test('is not listed if another blob gives the same bytes', async ({ repo }) => {
    repo.commit({ 'a.txt': 'one\r\ntwo\r\n' })
    repo.git('switch', '-qc', 'normal')
    repo.write({ '.gitattributes': '*.txt text eol=crlf\n' })
    repo.git('add', '--renormalize', '.')
    repo.commit({})
    expect((await planOf(repo, 'git switch main')).changes).toEqual(['.gitattributes delete delete', 'a.txt modify -'])
    repo.git('switch', '-q', 'main')
    expect((await planOf(repo, 'git switch normal')).changes).toEqual(['.gitattributes add add', 'a.txt modify -'])
  })

  test('shows its merged content', async ({ repo }) => {
    repo.commit({ a: '1\n2\n3\n', b: '1\n2\n3\n' })
    repo.branchOff('side', { a: '1\n2\nthree\n', b: '1\n2\ndrei\n' })
    repo.commit({ a: 'one\n2\n3\n', b: 'eins\n2\n3\n' })
    const { engine } = await Repository.openHere(repo.root)
    for (const line of ['git merge side', 'git merge side && git add .']) {
      const { action } = (await engine.parseLine(line)) as { action }
      const { to } = (await viewDiff({ engine }, { kind: 'plan', action, path: toBytes('b') })).comparison
      expect(to).toMatchObject({ kind: 'content', content: 'eins\n2\ndrei\n' })
    }
  })

  test('does not replace an untracked one', async ({ repo }) => {
    repo.commit({ a: 'a\n' })
    repo.branchOff('side', { b: 'b\n' })
    repo.write({ b: 'mine\n' })
    expect((await planOf(repo, 'git switch side')).refusal.message).toMatch(/changes to b are in the way/)
  })
})
