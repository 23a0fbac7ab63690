import { diverge } from '../../../main/testing/diverge'
import { pathlight } from '../../../main/testing/cli'
import { createOrigin, follow } from '../../../main/testing/remotes/git-server'
import { Branches } from '../../drivers/branches'
import { Operations } from '../../drivers/operations'
import { Remotes } from '../../drivers/remotes'
import { expect, test } from '../../fixtures'

test('what undo takes back and destroys nothing takes one step, unless Settings say otherwise', async ({
  repo,
  app,
}) => {
  diverge(repo, { base: { a: 'a' }, ours: { b: 'b' }, theirs: { c: 'c' } })
  repo.git('branch', 'merged', 'main~')
  repo.write({ a: 'stashed' })
  repo.git('stash', 'push', '-m', 'Halfway')
  await app.start()
  const [branches, operations] = [new Branches(app.page), new Operations(app.page)]
  const observe = () => [repo.git('for-each-ref'), repo.git('branch', '--show-current'), repo.status()]
  const before = observe()
  const expectRanThenUndo = async (notice: string) => {
    await branches.expectRan(notice)
    expect(observe()).not.toEqual(before)
    await app.undoInNotice.click()
    await app.timeline.expectStepped('Undo')
    expect(observe()).toEqual(before)
  }

  await branches.choose('topic', 'Switch to it')
  await expectRanThenUndo('Switch: 2 files. You are on topic.')
  await branches.choose('topic', 'Merge into main')
  await expectRanThenUndo('Merge: 1 file. main gained 2 commits.')
  await branches.choose('merged', 'Delete')
  await expectRanThenUndo('Deleted merged.')
  await branches.choose('On main: Halfway', 'Pop')
  await expectRanThenUndo('Pop stash: 1 file. The stash is off the list.')

  await test.step('a rebase starts from its editor, and continues', async () => {
    await branches.choose('topic', 'Rebase interactively onto it…')
    await operations.line('Work on main').step.selectOption('edit')
    await branches.submit({}, /rebase/)
    await branches.expectRan('The rebase is in progress.')
    await operations.button('Continue').click()
    await branches.expectRan('The rebase has ended.')
    expect(repo.subjects()).toEqual(['Work on main', 'Work on topic', 'Start'])
  })

  await test.step('the notice goes once its Undo would take back something else', async () => {
    await branches.choose('merged', 'Delete')
    await branches.expectRan('Deleted merged.')
    await app.undoInNotice.waitFor()
    expect(pathlight(repo, ['run', 'git', 'tag', 'later']).status).toBe(0)
    await branches.row('Tags').waitFor()
    // Sooner than it would go by itself.
    await expect(app.undoInNotice).toBeHidden({ timeout: 5000 })
  })

  await app.inSettings((dialog) => dialog.getByLabel('Always show the plan first').check())
  await branches.choose('topic', 'Switch to it')
  await app.command.expectChanges(['b: index delete, working tree delete'])
  expect(repo.git('branch', '--show-current')).toBe('main\n')
  await branches.run()
  await branches.expectOn('topic')
})

test('a pull goes on with what its fetch brings, and stops at a choice or a conflict', async ({
  repo,
  app,
  scratch,
}) => {
  const hub = createOrigin(scratch)
  follow(repo, hub.origin)
  hub.publish({ first: '' }, 'Theirs')
  await app.start()
  const [branches, remotes] = [new Branches(app.page), new Remotes(app.page)]
  await remotes.button('Pull').click()
  await branches.expectRan('main gained 1 commit.')
  await app.undoInNotice.click()
  await app.timeline.expectStepped('Undo')
  expect(repo.subjects()).toEqual(['First'])

  repo.commit({ mine: 'mine' }, 'Mine')
  await expect(remotes.button('Push')).toHaveText('Push 1')
  await remotes.button('Pull').click()
  await app.command.bar.getByRole('button', { name: 'Rebase', exact: true }).click()
  await branches.expectRan('Rebase: 1 file.')
  expect(repo.subjects()).toEqual(['Mine', 'Theirs', 'First'])

  repo.git('config', 'pull.rebase', 'true')
  hub.publish({ mine: 'theirs' }, 'Clashing')
  await remotes.button('Pull').hover()
  await expect(app.command.text).toContainText('git rebase')
  await remotes.button('Pull').click()
  await expect(app.command.change('mine')).toContainText('Conflict')
  expect([repo.subjects(), repo.status()]).toEqual([['Mine', 'Theirs', 'First'], []])
})
