import { expect, test } from '../../fixtures'

test('the run key never runs the command under the pointer, nor one that is out of sight', async ({ repo, app }) => {
  repo.commit({ 'a.c': 'old', 'b.h': 'old', 'gone.txt': 'old' })
  repo.write({ 'a.c': 'new', 'b.h': 'new', 'gone.txt': null })
  await app.start()
  const { changes, command, page } = app
  const mark = command.bar.getByText('Runs only on a click')
  const pointAtDeletion = async () => {
    await (await changes.rowButton('Stage', 'gone.txt')).hover()
    await expect(command.text).toHaveText('git add -- gone.txt')
    await expect(mark).toBeVisible()
  }
  await (await changes.nameField()).waitFor()
  await changes.tick('a.c')

  await pointAtDeletion()
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(app.notices).toContainText('Nothing has run')
  await expect(command.text).toHaveText('git add -- a.c')
  await expect(mark).toBeHidden()
  expect(repo.status()).toEqual([' M a.c', ' M b.h', ' D gone.txt'])
  await page.keyboard.press('ControlOrMeta+Enter')
  await changes.expectFiles('Staged', ['a.c'])
  await command.expectIdle()

  await changes.message.focus()
  await pointAtDeletion()
  await page.keyboard.type('Only a')
  await expect(command.text).toHaveText("git commit -m 'Only a'")
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect.poll(() => repo.subjects()[0]).toBe('Only a')
  expect(repo.status()).toEqual([' M b.h', ' D gone.txt'])
})
