import type { Page } from 'playwright/test'
import { PASSWORD, USER } from '../../main/testing/remotes/git-server'
import { expect } from '../expect'
import { byData } from './selectors'

export class Remotes {
  constructor(private readonly page: Page) {}

  button(name: 'Fetch' | 'Pull' | 'Push' | 'Publish' | 'Sync options') {
    return this.page.getByRole('group', { name: 'Sync' }).getByRole('button', { name: new RegExp(`^${name}(,|$)`) })
  }

  async choose(variant: string) {
    await this.button('Sync options').click()
    await this.page.getByRole('menuitem', { name: variant }).click()
  }

  async inSidebar(name: string, choice: string) {
    await this.page.getByRole('tree', { name: 'Refs' }).locator(byData('name', name)).click({ button: 'right' })
    await this.page.getByRole('menuitem', { name: choice }).click()
  }

  get progress() {
    return this.page.getByRole('progressbar')
  }

  cancelTransfer() {
    return this.page.getByRole('button', { name: 'Cancel the transfer' }).click()
  }

  dialog(title: string) {
    return this.page.getByRole('dialog', { name: title })
  }

  async fill(title: string, fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) {
      await this.dialog(title).getByLabel(label, { exact: true }).fill(value)
    }
  }

  press(title: string, name: string) {
    return this.dialog(title).getByRole('button', { name, exact: true }).click()
  }

  /** Uses only the keyboard, to check that the field has the focus when the prompt opens. */
  async answer(field: 'Username' | 'Password' | 'Passphrase', text: string) {
    await expect(this.page.getByRole('dialog').getByLabel(field, { exact: true })).toBeFocused()
    await this.page.keyboard.type(text)
    await this.page.keyboard.press('Enter')
  }

  async signIn(password = PASSWORD) {
    await this.answer('Username', USER)
    await this.answer('Password', password)
  }
}
