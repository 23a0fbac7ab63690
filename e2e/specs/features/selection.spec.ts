import { expect, test } from '../../fixtures'

const filesOf = (names: string[], content: string) => Object.fromEntries(names.map((name) => [name, content]))

test("a row's button, its keys and its menu act on all ticked files, and say so", async ({ repo, app }) => {
  repo.commit(filesOf(['a', 'b', 'c', 'd', 'e'], 'old'))
  repo.write(filesOf(['a', 'b', 'c', 'd', 'e'], 'new'))
  await app.start()
  const { changes, command, page, timeline } = app
  await changes.row('b').click()
  await changes.row('d').click({ modifiers: ['ControlOrMeta'] })
  await expect(changes.row('b')).toBeChecked()
  await expect(await changes.rowButton('Stage', 'a')).toHaveText('Stage')
  await changes.press('Stage 2 files', 'b')
  await changes.expectFiles('Staged', ['b', 'd'])
  await expect(changes.row('b', 'Staged')).not.toBeChecked()
  await page.mouse.move(0, 0)

  for (const name of ['b', 'd']) await changes.tick(name, 'Staged')
  await changes.row('d', 'Staged').click()
  await page.keyboard.press('Enter')
  await changes.expectFiles('Staged', [])
  await expect(changes.row('b')).not.toBeChecked()

  await changes.row('c').click()
  await changes.row('e').click({ modifiers: ['Shift'] })
  await expect(changes.row('d')).toBeChecked()
  await changes.chooseInMenu('d', 'Discard 3 files')
  await command.expectChanges(['c', 'd', 'e'].map((name) => `${name}: index unchanged, working tree modify`))
  await command.run()
  await command.expectPlanDone()
  expect(repo.status()).toEqual([' M a', ' M b'])

  await test.step('so does the menu in the timeline', async () => {
    await timeline.toggle()
    await timeline.row('git restore -- c d e').click()
    await timeline.compareWith('the point before')
    for (const name of ['c', 'e']) await timeline.file(name).getByRole('checkbox').click()
    await timeline.file('c').click({ button: 'right' })
    await page.getByRole('menuitem', { name: 'Bring back 2 files as they were before this change' }).click()
    await command.expectChanges(['c', 'e'].map((name) => `${name}: index unchanged, working tree modify`))
  })
})

test('Enter does not act on a selected row that the diff has scrolled out of sight', async ({ repo, app }) => {
  const names = Array.from({ length: 60 }, (_, at) => `file${at + 10}`)
  repo.commit(filesOf(names, 'old\n'))
  repo.write(filesOf(names, 'new\n'))
  await app.start()
  const { changes, diff, page } = app
  await changes.row('file10').click()
  await diff.loaded()
  await diff.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight))
  await expect(changes.row('file10')).toBeHidden()
  await diff.loaded()
  await page.keyboard.press('Enter')
  await expect(app.notices).toContainText('file10, was out of sight')
  await expect(changes.row('file10')).toBeInViewport()
  expect(repo.git('diff', '--cached', '--name-only')).toBe('')
  await page.keyboard.press('Enter')
  await changes.expectFiles('Staged', ['file10'])
})
