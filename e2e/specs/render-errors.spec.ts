import type { Page } from 'playwright/test'
import { expect, test } from '../fixtures'

const FAULT = /Broken by the test/

/** Makes every render of an element with this tag throw, as a bug in a component would. Gives the way to repair it. */
async function breakElement(page: Page, broken: string) {
  await page.evaluate((broken) => {
    document.createElement = (tag: string) => {
      if (tag === broken) throw new Error('Broken by the test')
      return Document.prototype.createElement.call(document, tag)
    }
  }, broken)
  return () => page.evaluate(() => void delete document.createElement)
}

const failure = (page: Page, name: string) => page.getByRole('alert').filter({ hasText: `${name} could not be shown` })

test.beforeEach(async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old' }, 'The first commit')
  repo.write({ 'a.txt': 'new' })
  await app.start()
  await app.changes.message.fill('Half a thought')
})

test.afterEach(({ app }) => app.quit(FAULT))

test('a view that fails to render leaves the other views working, and comes back with the draft', async ({ app }) => {
  const { page } = app
  await app.menu('show-history')
  await expect(app.changes.message).toBeHidden()
  const repair = await breakElement(page, 'textarea')
  await app.menu('show-changes')
  await expect(failure(page, 'The Changes view')).toContainText(FAULT)

  await app.button('History').click()
  await expect(page.getByRole('option', { name: /The first commit/ })).toBeVisible()
  await app.menu('show-changes')
  await expect(failure(page, 'The Changes view')).toBeVisible()
  await repair()
  await app.button('Try again').click()
  await expect(app.changes.message).toHaveValue('Half a thought')
})

test('a drawer, the sidebar and the command bar each fail alone', async ({ app }) => {
  const { page } = app
  await app.changes.press('Stage', 'a.txt')
  await app.changes.expectFiles('Staged', ['a.txt'])
  await app.button('Hide the sidebar').click()

  await breakElement(page, 'header')
  await app.command.bar.locator('.effect').click()
  await expect(failure(page, 'The plan')).toBeVisible()
  await breakElement(page, 'nav')
  await app.button('Show the sidebar').click()
  await expect(failure(page, 'The sidebar')).toBeVisible()
  const repair = await breakElement(page, 'textarea')
  await app.menu('edit-command')
  await expect(failure(page, 'The command bar')).toBeVisible()
  await expect(app.changes.message).toHaveValue('Half a thought')

  await repair()
  for (const name of ['The plan', 'The sidebar', 'The command bar'])
    await failure(page, name).getByRole('button', { name: 'Try again' }).click()
  await expect(app.command.plan).toContainText('Stage')
  await expect(page.getByRole('navigation', { name: 'Sidebar' })).toBeVisible()
  await expect(app.command.bar.getByRole('textbox')).toBeVisible()
})

test('a dialog that fails to render can be closed or tried again', async ({ app }) => {
  const repair = await breakElement(app.page, 'input')
  await app.button('Settings').click()
  await expect(app.dialog).toContainText('This dialog could not be shown')
  await app.button('Cancel').click()
  await expect(app.dialog).toBeHidden()

  await app.button('Settings').click()
  await expect(app.dialog).toContainText(FAULT)
  await repair()
  await app.button('Try again').click()
  await expect(app.dialog.getByLabel('Editor')).toBeVisible()
})

test('when the whole window fails, a reload brings it back with the draft', async ({ app }) => {
  // The message about a failed dialog is a dialog too, so this error reaches the outermost boundary.
  await breakElement(app.page, 'dialog')
  await app.button('Settings').click()
  await expect(failure(app.page, 'The window')).toBeVisible()
  await app.button('Reload the window').click()
  await expect(app.changes.message).toHaveValue('Half a thought')
})

test('an unhandled rejection or error is shown, with a way to reload', async ({ app }) => {
  const { page } = app
  await page.evaluate(() => void Promise.reject(new Error('Broken by the test, in a promise')))
  await expect(app.notices).toContainText('in a promise')
  await app.button('Dismiss').click()

  await page.evaluate(() => {
    setTimeout(() => {
      throw new Error('Broken by the test, in a timer')
    })
  })
  await expect(app.notices).toContainText('in a timer')
  await Promise.all([page.waitForEvent('load'), app.button('Reload the window').click()])
  await expect(app.changes.message).toHaveValue('Half a thought')
  await expect(app.notices).toBeEmpty()
})
