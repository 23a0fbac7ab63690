import { expect } from '../expect'
import type { App } from './app'
import { Review } from './review'

/** Pull requests, in the Review view. */
export class Pulls extends Review {
  constructor(private readonly app: App) {
    super(app.page)
  }

  get bar() {
    return this.app.page.getByRole('group', { name: 'Pull requests' })
  }

  get threads() {
    return this.patch.getByRole('article', { name: /^Thread/ })
  }

  async fromBar(label: string) {
    await this.app.button('More for pull requests').click()
    await this.app.page.getByRole('menuitem', { name: label }).click()
  }

  /** Presses the dialog's button, and waits until it has done its work. */
  async confirm(label: string) {
    await this.app.dialog.getByRole('button', { name: label, exact: true }).click()
    await expect(this.app.dialog.getByRole('button', { name: label, exact: true })).toBeHidden()
  }

  async connect(token = '') {
    await this.app.button('Connect…').click()
    await this.app.dialog.getByLabel('Token').fill(token)
    await this.confirm('Connect')
  }

  async fetch(title: string) {
    await this.row(title).first().click()
    await this.app.button('Fetch and review').click()
    await this.app.button('Submit review…').waitFor()
  }

  refresh() {
    return this.app.button('Refresh the pull requests').click()
  }

  async reply(thread: string, text: string) {
    await this.threads.filter({ hasText: thread }).getByRole('button', { name: 'Reply' }).click()
    await this.app.page.keyboard.type(text)
  }

  async preview(outcome: string, remarks?: string) {
    await this.app.button('Submit review…').click()
    await this.app.dialog.getByRole('radio', { name: new RegExp(`^${outcome}`) }).check()
    if (remarks !== undefined) await this.app.dialog.getByLabel('Remarks').fill(remarks)
    await this.app.button('Preview').click()
  }
}
