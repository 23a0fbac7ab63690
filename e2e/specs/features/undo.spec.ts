import { randomBytes } from 'node:crypto'
import { pathlight } from '../../../main/testing/cli'
import { expect, test } from '../../fixtures'

test('a discard is undone after a restart, and redone', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old' })
  repo.write({ 'a.txt': 'new', 'untracked.txt': 'precious' })
  await app.start()
  await app.command.chooseVerb('Discard')
  await app.command.run('git clean -f -- . && git restore -- .')
  await expect(app.page.getByText('No changes')).toBeVisible()

  await app.restart()
  await app.timeline.step('Undo')
  expect([repo.read('a.txt'), repo.read('untracked.txt')]).toEqual(['new', 'precious'])
  await app.notices.getByRole('button', { name: 'Redo' }).click()
  await app.timeline.expectStepped('Redo')
  expect(repo.status()).toEqual([])
})

test('an undone commit gives its message back, spares a draft, and a held key undoes only once', async ({
  repo,
  app,
}) => {
  repo.commit({ 'a.txt': 'old' }, 'First')
  repo.write({ 'a.txt': 'new' })
  pathlight(repo, ['run', 'git', 'add', 'a.txt'])
  pathlight(repo, ['run', 'git', 'commit', '-m', 'Second'])
  await app.start()
  const { changes, timeline, page } = app
  await expect(app.button('Undo commit')).toBeEnabled()
  await page.keyboard.down('ControlOrMeta')
  await page.keyboard.down('z')
  await expect(changes.message).toHaveValue('Second')
  await page.keyboard.down('z')
  await page.keyboard.up('z')
  await page.keyboard.up('ControlOrMeta')
  await timeline.step('Redo')
  await expect(changes.message).toHaveValue('')
  expect(repo.subjects()).toEqual(['Second', 'First'])

  await changes.message.pressSequentially('Typed')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(changes.message).not.toHaveValue('Typed')
  await changes.message.fill('A draft')
  await timeline.step('Undo')
  expect(repo.status()).toEqual(['M  a.txt'])
  await expect(changes.message).toHaveValue('A draft')
  await app.button('Add the commit’s message').click()
  await timeline.step('Redo')
  await expect(changes.message).toHaveValue('A draft\n\nSecond')
})

test('undo asks before it overwrites a later edit, and redo brings that edit back', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old' })
  repo.write({ 'a.txt': 'discarded' })
  pathlight(repo, ['run', 'git', 'restore', 'a.txt'])
  repo.write({ 'a.txt': 'later' })
  await app.start()
  const dialog = await app.timeline.ask('Undo')
  await expect(dialog).toContainText('Changed since, and would be overwritten: a.txt')
  await dialog.getByRole('button', { name: 'Overwrite and undo' }).click()
  await expect.poll(() => repo.read('a.txt')).toBe('discarded')
  await app.timeline.step('Redo')
  expect(repo.read('a.txt')).toBe('later')
})

test('the window and the command line share one journal', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a' })
  await app.start()
  await app.changes.press('Stage', 'a.txt')
  await app.changes.expectFiles('Staged', ['a.txt'])
  await app.timeline.toggle()
  expect(pathlight(repo, ['undo']).status).toBe(0)
  await expect(app.timeline.row('git add')).toContainText('Undone')
})

test('if the plan has changed by the time of Run, nothing runs and the new plan is shown', async ({ repo, app }) => {
  // The watcher skips ignored folders, so the window cannot know of out/b.o.
  repo.commit({ '.gitignore': 'out/\n*.log\n' })
  repo.write({ 'out/a.o': 'a' })
  await app.start()
  await app.command.chooseVerb('Clean')
  await app.command.option('-X').check()
  await app.command.expectChanges(['out/a.o: index unchanged, working tree delete'])
  // The app reads everything once more when its watcher starts. Once it has noticed this file, that is over.
  repo.write({ 'late.log': '' })
  await expect(app.command.change('late.log')).toBeVisible()
  repo.write({ 'out/b.o': 'b' })
  await app.command.run()
  await expect(app.notices).toContainText('Nothing has run')
  await expect(app.command.change('out/b.o')).toBeVisible()
  expect(repo.exists('out/a.o')).toBe(true)
})

test('without room for a snapshot, or if older ones must go for it, nothing runs unless the user agrees', async ({
  repo,
  app,
}) => {
  repo.write({ 'older.bin': randomBytes(12 * 2 ** 20) })
  pathlight(repo, ['run', 'git', 'clean', '-f'])
  repo.write({ 'newer.bin': randomBytes(12 * 2 ** 20), 'big.bin': randomBytes(24 * 2 ** 20) })
  await app.start()
  await app.changes.row('big.bin').waitFor()
  await app.inSettings((dialog) => dialog.getByLabel('Megabytes').fill('20'))
  for (const [name, question, consent] of [
    ['big.bin', 'Run without a way back?', 'Run without undo'],
    ['newer.bin', 'Drop older undo history?', 'Drop it and run'],
  ]) {
    await app.changes.press('Discard', name)
    await app.command.run(`git clean -f -- ${name}`)
    await expect(app.dialog).toContainText(question)
    await expect(app.dialog).toContainText('20 MB')
    expect(repo.exists(name)).toBe(true)
    await app.button(consent).click()
    await app.command.expectPlanDone()
    expect(repo.exists(name)).toBe(false)
  }
  await app.timeline.toggle()
  await expect(app.timeline.row('git clean').last()).toContainText('Undo expired')
})

test('the timeline and its snapshots can be cleared', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a' })
  pathlight(repo, ['run', 'git', 'clean', '-f'])
  await app.start()
  await expect(app.button(/^Undo/)).toBeEnabled()
  await app.inSettings(async () => {
    await app.button('Clear the timeline').click()
    await app.button('Clear for good').click()
  })
  await expect(app.button(/^Undo/)).toBeDisabled()
  expect(repo.exists('.git/pathlight/journal')).toBe(false)
})
