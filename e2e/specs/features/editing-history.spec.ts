import type { TestRepo } from '../../../main/testing/repo'
import type { App } from '../../drivers/app'
import { Branches } from '../../drivers/branches'
import { openHistory } from '../../drivers/history'
import { Palette } from '../../drivers/palette'
import { expect, test } from '../../fixtures'

function buildStack(repo: TestRepo) {
  repo.commit({ base: 'base\n' }, 'Base')
  repo.commit({ 'one.txt': 'one\n', 'one.md': 'about one\n', 'dist/one.js': 'built\n' }, 'One')
  repo.commit({ 'two.txt': 'two\nstray\n' }, 'Two')
  repo.commit({ 'three.txt': 'three\n' }, 'Three')
}

const filesOf = (repo: TestRepo, revision: string) =>
  repo.git('show', '--name-only', '--format=', revision).trim().split('\n')

/** Waits until the branch has moved and the run has ended. With `isReviewed`, its plan has to open first. */
async function edit(app: App, repo: TestRepo, gesture: () => Promise<unknown>, isReviewed = false) {
  const before = repo.git('rev-parse', 'main')
  await gesture()
  if (isReviewed) await new Branches(app.page).run()
  await expect.poll(() => repo.git('rev-parse', 'main')).not.toBe(before)
  await app.command.expectPlanDone()
  await expect(app.page.locator('.commit-row.at-head')).toHaveAttribute(
    'data-oid',
    repo.git('rev-parse', 'main').trim(),
  )
}

const submit = (app: App) => () => app.dialog.locator('[type=submit]').click()

test('a commit is fixed up by one key, by a drag, and with picked lines', async ({ repo, app }) => {
  buildStack(repo)
  repo.stage({ 'one.txt': 'one, mended\n' })
  repo.write({ 'three.txt': 'three\nfor three\nfor later\n' })
  const history = await openHistory(app)
  await history.commit('One').click()
  await edit(app, repo, () => app.page.keyboard.press('f'))
  expect(repo.git('show', 'HEAD~2:one.txt')).toBe('one, mended\n')
  await expect(history.selected).toHaveText('One')
  await expect(app.diff.line('one, mended')).toBeVisible()

  repo.write({ 'two.txt': 'two\n' })
  repo.git('add', 'two.txt')
  await expect(history.uncommitted).toContainText('1 staged')
  await expect(await history.dragOver(history.uncommitted, 'Two')).toHaveText('Fix up with the staged changes')
  await expect(app.command.text).toContainText('git ')
  await edit(app, repo, () => history.drop())
  expect(repo.git('show', 'HEAD~:two.txt')).toBe('two\n')

  await history.uncommitted.click()
  await app.diff.pickLine('for three')
  await expect(await history.dragOver(app.diff.button('Fix up…').last(), 'Three')).toHaveText('Fix up')
  await edit(app, repo, () => history.drop())
  expect(repo.git('show', 'HEAD:three.txt')).toBe('three\nfor three\n')
  expect(repo.read('three.txt')).toBe('three\nfor three\nfor later\n')

  // With nothing staged, the key shows what it would take.
  await history.select('Three')
  await edit(app, repo, () => app.page.keyboard.press('f'), true)
  expect(repo.git('status', '--porcelain')).toBe('')
  expect(repo.subjects()).toEqual(['Three', 'Two', 'One', 'Base'])
})

test('Changes fixes up a commit that is chosen from a list', async ({ repo, app }) => {
  buildStack(repo)
  repo.stage({ 'one.txt': 'one, mended\n' })
  repo.write({ 'two.txt': 'first\ntwo\nstray\nlast\n' })
  await app.start()
  const suggested = app.dialog.getByRole('option').filter({ hasText: 'same files' })
  await app.button('Fix up an earlier commit').click()
  await expect(suggested).toContainText('One')
  await suggested.click()
  await app.changes.expectFiles('Staged', [])
  await app.command.expectIdle()
  expect(repo.git('show', 'main~2:one.txt')).toBe('one, mended\n')

  await app.diff.pickLine('first')
  await app.page.keyboard.press('f')
  await expect(suggested).toContainText('Two')
  await app.page.keyboard.type('two')
  await app.page.keyboard.press('Enter')
  await expect.poll(() => repo.git('show', 'main~:two.txt')).toBe('first\ntwo\nstray\n')
  await app.command.expectIdle()

  await new Branches(app.page).choose(
    app.page.getByRole('region', { name: 'Unstaged' }).getByText('two.txt'),
    'Fix up a commit…',
  )
  await suggested.click()
  await expect.poll(() => repo.git('show', 'main~:two.txt')).toBe('first\ntwo\nstray\nlast\n')
})

test('keys reorder, reword, squash and drop, and the selection follows the commit', async ({ repo, app }) => {
  buildStack(repo)
  const history = await openHistory(app)
  const press = (key: string) => () => app.page.keyboard.press(key)
  await history.select('One')
  await app.page.keyboard.press('Alt+ArrowUp')
  await app.page.keyboard.press('Alt+ArrowUp')
  await expect(history.subjects).toHaveText(['One', 'Three', 'Two', 'Base'])
  await expect(history.selected).toHaveText('One')
  await app.command.expectIdle()
  await app.page.keyboard.press('Alt+ArrowUp')
  await expect(app.notices).toContainText('already the newest')
  await edit(app, repo, press('Alt+ArrowDown'))
  await expect(history.subjects).toHaveText(['Three', 'One', 'Two', 'Base'])

  await app.page.keyboard.press('r')
  await expect(app.dialog.getByLabel('Message')).toBeFocused()
  await app.page.keyboard.type(', reworded')
  await app.page.keyboard.press('Escape')
  await app.page.keyboard.press('r')
  await expect(app.dialog.getByLabel('Message')).toHaveValue('One, reworded')
  await edit(app, repo, press('ControlOrMeta+Enter'))
  await expect(history.selected).toHaveText('One, reworded')
  await edit(app, repo, () => app.undoInNotice.click())
  await expect(history.selected).toHaveText('One')

  await history.list.press('a')
  await app.dialog.getByLabel('Author').fill('Ann <ann@example.com>')
  await edit(app, repo, press('Enter'))
  await expect(history.details).toContainText('Ann <ann@example.com>')
  await edit(app, repo, press('s'))
  await expect(history.selected).toHaveText('Two')
  expect(repo.git('log', '-1', '--format=%B', 'HEAD~').trim()).toBe('Two\n\nOne')
  await edit(app, repo, press('d'), true)
  await expect(history.subjects).toHaveText(['Three', 'Base'])
  await expect(history.selected).toHaveText('Base')
})

test('commits are reordered and squashed by dragging, and pushed ones warn first', async ({ repo, app }) => {
  buildStack(repo)
  const history = await openHistory(app)
  await expect(await history.dragOver(history.commit('Three'), 'One', 'below')).toHaveText('Move below')
  await edit(app, repo, () => history.drop())
  await expect(history.subjects).toHaveText(['Two', 'One', 'Three', 'Base'])
  await expect(await history.dragOver(history.commit('Two'), 'Three')).toHaveText('Squash into')
  await edit(app, repo, () => history.drop())
  expect(filesOf(repo, 'HEAD~')).toEqual(['three.txt', 'two.txt'])

  repo.git('remote', 'add', 'origin', repo.root)
  repo.git('fetch', '-q', 'origin')
  await expect(history.label('origin/main')).toBeVisible()
  await history.select('One')
  const palette = new Palette(app.page)
  await palette.search('squash keeping')
  await expect(palette.highlighted).toContainText('Shift+S')
  await app.page.keyboard.press('Enter')
  await expect(app.command.plan).toBeVisible()
  await expect(app.page.getByText(/already pushed/).first()).toBeVisible()
  await edit(app, repo, () => app.command.run())
  expect(repo.subjects()).toEqual(['Three', 'Base'])
  // The old commit is still in the graph, on the remote branch.
  await expect(history.selected).toHaveText('Three')
})

test('several selected commits are dragged together', async ({ repo, app }) => {
  buildStack(repo)
  const history = await openHistory(app)
  await history.select('Three')
  await history.commit('Two').click({ modifiers: ['Shift'] })
  await expect(await history.dragOver(history.commit('Two'), 'One', 'below')).toContainText('below')
  await edit(app, repo, () => history.drop())
  expect(repo.subjects()).toEqual(['One', 'Three', 'Two', 'Base'])
})

test('a commit is split by pathspec, by files and by lines', async ({ repo, app }) => {
  buildStack(repo)
  const history = await openHistory(app)
  const message = app.dialog.getByLabel('Message of the new commit')
  await history.select('One')
  await app.page.keyboard.press('x')
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('*one.[mj]* ')
  await expect(app.dialog).toContainText('2 of 3 files')
  await app.dialog.getByRole('option', { name: /one\.md/ }).click()
  await expect(app.dialog).toContainText('1 of 3 files')
  await message.fill('Build')
  await edit(app, repo, submit(app))
  expect(filesOf(repo, 'HEAD~2')).toEqual(['dist/one.js'])

  await expect(history.files).toHaveText(['one.md', 'one.txt'])
  await app.page.keyboard.press('x')
  await app.dialog.getByRole('option', { name: /one\.md/ }).click()
  await message.fill('Docs')
  await app.dialog.getByLabel('Put the new commit first').check()
  await edit(app, repo, submit(app))
  expect(filesOf(repo, 'HEAD~4')).toEqual(['one.md'])

  await history.select('Two')
  await app.diff.pickLine('stray')
  await app.page.keyboard.press('Shift+M')
  await expect(message).toBeFocused()
  await app.page.keyboard.type('Stray')
  await edit(app, repo, () => app.page.keyboard.press('ControlOrMeta+Enter'))
  expect(repo.git('show', 'HEAD~2:two.txt')).toBe('two\n')
  await expect(history.subjects).toHaveText(['Three', 'Stray', 'Two', 'Build', 'One', 'Docs', 'Base'])
})

test('files and lines move to another commit or the working tree, and a pathspec leaves a range', async ({
  repo,
  app,
}) => {
  buildStack(repo)
  repo.commit({ 'dist/four.js': 'built\n', 'four.txt': 'four\n' }, 'Four')
  const history = await openHistory(app)
  await history.select('One')
  await expect(await history.dragOver(history.files.filter({ hasText: 'one.md' }), 'Three')).toHaveText('Move into')
  await edit(app, repo, () => history.drop())
  expect(filesOf(repo, 'HEAD~')).toEqual(['one.md', 'three.txt'])

  await history.list.press('t')
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('nowhere/ ')
  await expect(app.dialog.getByRole('alert')).toContainText('nowhere/')
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('dist/ ')
  await edit(app, repo, submit(app), true)
  expect(repo.git('log', '--format=%s', '--', 'dist')).toBe('')
  expect(repo.read('dist/four.js')).toBe('built\n')

  await history.select('Two')
  await app.diff.pickLine('stray')
  await app.diff.button('Move 1 line…').click()
  await app.dialog.getByRole('radio', { name: 'Another commit' }).click()
  await app.dialog.getByRole('combobox').selectOption(repo.git('rev-parse', 'HEAD').trim())
  await edit(app, repo, submit(app))
  expect(repo.git('show', 'HEAD~:two.txt')).toBe('two\n')

  await history.select('Four')
  await edit(app, repo, () => history.chooseForFile('two.txt', 'Move to the working tree'))
  expect(repo.git('status', '--porcelain')).toBe(' M two.txt\n?? dist/\n')
})

test('a reorder that conflicts is foretold, and opens the conflict editor if the user goes on', async ({
  repo,
  app,
}) => {
  for (const subject of ['Base', 'One', 'Two']) repo.commit({ 'a.txt': `${subject}\n` }, subject)
  const history = await openHistory(app)
  await history.select('Two')
  await app.page.keyboard.press('Alt+ArrowDown')
  await expect(app.command.change('a.txt')).toContainText('Conflict')
  expect(repo.subjects()).toEqual(['Two', 'One', 'Base'])
  await app.command.run()
  await expect(app.page.locator('.result-pane')).toBeVisible()
})
