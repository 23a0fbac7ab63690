import { readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { actionOf } from '../../../../../shared/model/action'
import { Repository } from '../../../../session/repository'
import { viewDiff } from '../../../../testing/diffs'
import { planOf, run, runBothWays, step, test } from '../../../../testing/fixtures'
import { isGitFrom } from '../../../../git/version'

const idsOf = (repo) => repo.git('rev-list', '--reverse', 'HEAD').split('\n').slice(1, -1)
const interactive = (base: string, todo) => ({ ...actionOf('rebase', { interactive: true }, base), todo })

test('an interactive rebase reorders, rewords, squashes and drops, and its text parses back', async ({ repo }) => {
  for (const name of ['base', 'a', 'b', 'c', 'd', 'e']) repo.commit({ [name]: name }, name)
  const [a, b, c, d, e] = idsOf(repo)
  const message = `It's "$(new)"; \`x\`\n\n# Kept\nSecond line`
  const action = interactive('HEAD~5', [
    { step: 'reword', commit: c, message },
    { step: 'pick', commit: a },
    { step: 'squash', commit: d, message: 'a and d' },
    { step: 'fixup', commit: e },
    { step: 'drop', commit: b },
  ])
  const plan = await planOf(repo, action)
  expect(plan.changes).toEqual(['b delete delete'])
  expect((await planOf(repo, plan.shell)).shell).toBe(plan.shell)
  await runBothWays(repo, action)
  expect(repo.git('log', '--format=%B%x00').split('\n\0\n')).toEqual(['a and d', message, 'base', ''])
})

test('the new message of a skipped commit is not given to another commit', async ({ repo }) => {
  for (const content of ['base', 'first', 'second']) repo.commit({ file: content }, content)
  const [, second] = idsOf(repo)
  await run(repo, interactive('HEAD~2', [{ step: 'reword', commit: second, message: 'Reworded' }]))
  await runBothWays(repo, 'git rebase --skip')
  expect(repo.subjects()).toEqual(['base'])
  await step(repo, 'undo')
  repo.stage({ file: 'resolved' })
  await runBothWays(repo, 'git rebase --continue')
  expect(repo.subjects()).toEqual(['Reworded', 'base'])
})

test('a preview runs no shell command, be it typed or left in a rebase begun elsewhere', async ({ repo, scratch }) => {
  repo.conflict('file')
  repo.git('merge', '--abort')
  const piped = `printf '%s\\n' 'exec touch ${scratch}/ran' | git -c 'sequence.editor=cat >' rebase -i topic`
  expect((await planOf(repo, piped)).certainty).toBe('unknown')
  repo.tryGit(['rebase', '--exec', `touch ${scratch}/ran`, 'topic'])
  expect((await planOf(repo, 'git rebase --continue')).remarks).toEqual({ file: 'Still in conflict' })
  repo.stage({ file: 'resolved' })
  const plan = await planOf(repo, 'git rebase --continue')
  expect(plan.moves).toContain('Ends the rebase')
  expect(plan.advice[0].message).toContain('shell commands')
  expect(readdirSync(scratch)).toEqual([])
})

test.runIf(isGitFrom(2, 34))('an ignored file that only an intermediate commit has is not lost', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('upstream', { b: 'b' })
  repo.commit({ 'local.env': 'by mistake' })
  repo.commit({ 'local.env': null, '.gitignore': '*.env' })
  repo.write({ 'local.env': 'my keys', '.git/info/exclude': '*.env' })
  expect((await planOf(repo, 'git rebase upstream')).changes).toEqual(['b add add', 'local.env - delete'])
  await runBothWays(repo, 'git rebase upstream')
})

test('a merge names its conflicts and shows them beforehand, and an abort can be undone', async ({ repo }) => {
  repo.conflict('file')
  repo.git('merge', '--abort')
  expect(await planOf(repo, 'git merge topic')).toMatchObject({ conflicts: 1, remarks: { file: 'Conflict' } })
  const { lines } = await viewDiff(repo, { kind: 'plan', action: actionOf('merge', {}, 'topic'), path: 'file' })
  expect(lines.map(({ text }) => text)).toEqual(['<<<<<<< HEAD', 'ours', '=======', 'theirs', '>>>>>>> topic'])

  await runBothWays(repo, 'git merge topic', { outcome: 'halted' })
  repo.write({ file: 'half resolved' })
  await runBothWays(repo, 'git merge --abort')
})

test('an am that was begun in a terminal can be skipped and aborted', async ({ repo }) => {
  repo.conflict('file')
  repo.git('merge', '--abort')
  repo.tryGit(['am', '-3'], { input: repo.git('format-patch', '--stdout', '-1', 'topic') })
  expect((await (await Repository.openHere(repo.root)).refresh()).operation).toBe('am')
  await runBothWays(repo, 'git am --skip')
  await step(repo, 'undo')
  await runBothWays(repo, 'git am --abort')
})

test('a hook that rejects the merge commit is a failure, not the planned stop', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  repo.hook('pre-merge-commit', 'exit 1')
  expect((await run(repo, 'git merge --no-ff topic')).entry.outcome).toBe('failed')
  await step(repo, 'undo')
  expect([repo.status(), repo.exists('.git/MERGE_HEAD')]).toEqual([[], false])
})
