import { MENU_ENTRIES } from '../../shared/model/menu'
import { Branches } from '../drivers/branches'
import { Palette } from '../drivers/palette'
import { expect, test } from '../fixtures'

test('the palette shows commands and shortcuts, and reaches verbs, dialogs and branches', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'a' })
  repo.git('branch', 'feature/search')
  repo.write({ 'junk.tmp': 'x' })
  await app.start()
  const [palette, branches] = [new Palette(app.page), new Branches(app.page)]
  await branches.row('feature/search').waitFor()

  await app.desktop.press('ctrl+shift+p')
  await expect(palette.option('New branch…')).toContainText('git switch -c <name>Ctrl+Shift+N')
  await expect(palette.option('Unstage files…')).toContainText('git restore --staged')
  await palette.search('no such thing')
  await expect(palette.dialog).toContainText('Nothing matches.')

  await palette.search('switch feat')
  await expect(palette.highlighted).toContainText('git switch feature/search')
  await expect(app.command.text).toHaveText('git switch feature/search')
  await app.page.keyboard.press('Enter')
  await branches.expectOn('feature/search')
  await palette.choose('undo', 'Undo')
  await branches.expectOn('main')

  await palette.choose('git tag', 'New tag…')
  await branches.submit({ Name: 'v1' }, 'git tag v1')
  await expect(branches.row('v1')).toBeVisible()

  await branches.show('History')
  await palette.choose('clean', 'Clean files…')
  await expect(app.changes.pathspec).toBeFocused()
  await app.command.expectChanges(['junk.tmp: index unchanged, working tree delete'])
})

test('every command has a menu entry, and without a repository only those that need none are offered', async ({
  app,
}) => {
  await app.start(null)
  const ids = Object.keys(MENU_ENTRIES)
  const keys = await app.electron.evaluate(
    ({ Menu }, ids) => ids.map((id) => Menu.getApplicationMenu().getMenuItemById(id).accelerator ?? []).flat(),
    ids,
  )
  expect(keys).toEqual([...new Set(ids.flatMap((id) => MENU_ENTRIES[id].keys ?? []))])

  const palette = new Palette(app.page)
  await palette.search('')
  await expect(palette.option('Open repository…')).toBeVisible()
  await expect(palette.option('Merge…')).toBeHidden()
  await palette.choose('settings', 'Settings…')
  await expect(app.page.getByRole('dialog', { name: 'Settings' })).toBeVisible()
})
