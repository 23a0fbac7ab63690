import { expect } from 'vitest'
import { diverge } from '../testing/diverge'
import { planOf, test } from '../testing/fixtures'
import type { TestRepo } from '../testing/repo'

/** The lines whose plan is shown first. Each has to be one that would run. */
async function shownFirst(repo: TestRepo, lines: string[]) {
  const shown: string[] = []
  for (const line of lines) {
    const { refusal, needsReview } = await planOf(repo, line)
    expect(refusal, line).toBeNull()
    if (needsReview) shown.push(line)
  }
  return shown
}

test('a plan is shown first for what it would lose, whatever its verb', async ({ repo }) => {
  diverge(repo, { base: { a: '1\n2\n3\n4\n5\n' }, ours: { b: 'b' }, theirs: { a: '1\n2\n3\n4\ntopic\n' } })
  repo.git('branch', 'merged', 'main~')
  const clean = ['git switch topic', 'git merge topic', 'git rebase topic', 'git branch -D merged']
  const losing = ['git branch -D topic', 'git reset --hard topic', 'git rebase --onto topic main']
  expect(await shownFirst(repo, [...clean, ...losing])).toEqual(losing)

  repo.write({ a: 'mine\n2\n3\n4\n5\n' })
  expect(await shownFirst(repo, ['git switch merged', 'git switch -m topic'])).toEqual(['git switch -m topic'])
  repo.git('stash')
  expect(await shownFirst(repo, ['git stash pop', 'git stash drop'])).toEqual(['git stash drop'])
})

test('a conflict, its abort and a warning are shown first', async ({ repo }) => {
  diverge(repo, { base: { a: 'base' }, ours: { a: 'ours' }, theirs: { a: 'theirs' } })
  repo.git('branch', 'pushed')
  repo.git('branch', '-u', 'pushed')
  const lines = ['git merge topic', 'git rebase -X theirs topic']
  expect(await shownFirst(repo, lines)).toEqual(lines)

  repo.tryGit(['merge', 'topic'])
  expect(await shownFirst(repo, ['git merge --abort'])).toEqual(['git merge --abort'])
  repo.stage({ a: 'both' })
  expect(await shownFirst(repo, ['git merge --continue'])).toEqual([])
})
