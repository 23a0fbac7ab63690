import { createOrigin, follow } from '../../../main/testing/remotes/git-server'
import { commitEach, histories, squashIn, stackUp } from '../../../main/testing/stacks'
import { Branches } from '../../drivers/branches'
import { Explain } from '../../drivers/explain'
import { Operations } from '../../drivers/operations'
import { Palette } from '../../drivers/palette'
import { expect, test } from '../../fixtures'

test('the editor shows the branches, a diff and conflicts, and brings the stack along', async ({ repo, app }) => {
  commitEach(repo, 'base')
  stackUp(repo, { a: ['a1'], b: ['b1'] })
  repo.commit({ b1: 'changed\n' }, 'b2')
  repo.commit({ a1: 'fixed\n' }, 'fixup! a1')
  repo.branchOff('c', { c1: '' })
  repo.git('config', 'rebase.autosquash', 'true')
  const before = histories(repo)
  await app.start()
  const [branches, operations] = [new Branches(app.page), new Operations(app.page)]
  await branches.choose('main', 'Rebase interactively onto it…')
  await expect(operations.lines).toContainText(['a1', 'fixup! a1', /update-ref\s*a/, 'b1', 'b2'])
  await expect(branches.dialog.getByRole('group', { name: 'Other branches' })).toContainText('c(1 commit on top)')
  await expect(branches.dialog).toContainText('No step will conflict.')

  await operations.line('b2').row.getByText('b2').click()
  await expect(branches.dialog.getByRole('region', { name: 'Diff of the commit' })).toContainText('changed')
  await app.page.keyboard.press('Alt+ArrowUp')
  await expect(operations.line('b2').row).toContainText('Will conflict in b1')
  await app.page.keyboard.press('Alt+ArrowDown')
  await expect(branches.dialog).toContainText('No step will conflict.')

  await app.page.keyboard.press('x')
  await app.page.keyboard.type('echo tested >.git/tested')
  await branches.submit({}, /rebase .*main/)
  await expect(app.command.plan).toContainText('Runs in a shell, with no preview: echo tested >.git/tested')
  await expect.poll(() => new Explain(app.page).commits('After')).toContain('c 1, new, Branch c')
  expect(repo.exists('.git/tested')).toBe(false)
  await branches.run()
  await expect.poll(() => histories(repo).c).toBe('base a1 b1 b2 c 1')
  expect([repo.git('show', 'a:a1'), repo.read('.git/tested')]).toEqual(['fixed\n', 'tested\n'])
  await app.timeline.step('Undo')
  expect(histories(repo)).toEqual(before)
})

test('a typed rebase -i keeps merges on request, takes --exec, and stops at a break', async ({ repo, app }) => {
  commitEach(repo, 'base')
  stackUp(repo, { topic: ['t1'], side: ['s1'] })
  repo.git('switch', '-q', 'topic')
  repo.git('merge', '-q', '--no-ff', '--no-edit', 'side')
  repo.git('config', 'rebase.updateRefs', 'false')
  await app.start()
  const [branches, operations] = [new Branches(app.page), new Operations(app.page)]
  await app.command.enter("git rebase -i -x 'echo >>.git/runs' main")
  await expect(branches.dialog).toContainText('This leaves out 1 merge')
  await expect(branches.dialog).toContainText('side stays on the old commits, as rebase.updateRefs')
  await operations.line('t1').step.selectOption('reword')
  await operations.line('t1').message.fill('T1')
  await branches.dialog.getByLabel('Keep merges').check()
  await expect(operations.line("Merge branch 'side' into topic").step).toHaveValue('merge')
  await operations.line('s1').handle.press('b')
  await branches.submit({ side: true }, /rebase/)
  await branches.run()
  await operations.button('Continue').click()
  await branches.run()
  await expect(operations.banner).toBeHidden()
  expect(histories(repo)).toMatchObject({ topic: "base T1 Merge branch 'side' into topic", side: 'base T1 s1' })
  expect([repo.git('rev-parse', 'topic^2'), repo.read('.git/runs')]).toEqual([repo.git('rev-parse', 'side'), '\n\n\n'])
})

test('a stack is restacked after a squash merge, and pushed with leases', async ({ repo, scratch, app }) => {
  const { origin, colleague } = createOrigin(scratch)
  follow(repo, origin)
  stackUp(repo, { a: ['a1', 'a2'], b: ['b1'], c: ['c1'] })
  repo.git('push', '-qu', 'origin', 'a', 'b', 'c')
  colleague.git('fetch', '-q', 'origin')
  squashIn(colleague, 'main..origin/a', 'A')
  colleague.git('push', '-q', 'origin', 'main')
  repo.git('fetch', '-q')
  await app.start()
  const branches = new Branches(app.page)
  await new Palette(app.page).choose('restack this', 'Restack this stack')
  await expect(app.command.plan).toContainText('Drops 2 commits whose work origin/main has')
  await expect.poll(() => new Explain(app.page).commits('After')).toContain('b1, new, Branch b')
  await app.button('Restack, then delete a').click()
  await expect.poll(() => histories(repo)).toEqual({ main: 'First', b: 'First A b1', c: 'First A b1 c1' })
  await app.command.expectIdle()

  await branches.choose('b', 'Push the stack…')
  await expect(app.command.text).toContainText('--force-with-lease=c:')
  await branches.run()
  await expect.poll(() => origin.git('rev-parse', 'b', 'c')).toBe(repo.git('rev-parse', 'b', 'c'))
})
