import { expect } from '../../expect'
import type { Walkthrough } from './project'

export const committing: Walkthrough = async ({ app, repo }, check) => {
  repo.commit({ 'README.md': '1' }, 'Start')
  repo.git('commit', '--allow-empty', '-m', 'Hers', '--author=Ann Lee <ann@example.com>')
  repo.commit({ 'src/totals.ts': '1', 'notes.txt': '1' }, 'Fix the totals\n\nRounding came before the sum.')
  repo.stage({ 'README.md': '2' })
  await app.start()
  const { changes, page } = app
  await changes.message.click()
  await page.getByLabel('Amend').check()
  await app.button('Take out notes.txt').click()
  await expect(app.button('Put back notes.txt')).toBeVisible()
  await changes.messageOption('Sign off')
  await changes.messageOption('Add a co-author')
  await expect(changes.completions).toHaveCount(1)
  await check('an amend, with a co-author to complete')
  await app.button('Sign-off, hooks and more').click()
  await check('the options of a commit')
  await page.keyboard.press('Escape')
  await app.button('Settings').click()
  await expect(app.button('Change…')).toBeVisible()
  await check('the identity in Settings')
  await app.button('Change…').click()
  await app.dialog.getByLabel('For all my repositories').check()
  await check('changing the identity')
}
