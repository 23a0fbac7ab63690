import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class Palette {
  constructor(private readonly page: Page) {}

  get dialog() {
    return this.page.getByRole('dialog', { name: 'Palette' })
  }

  get highlighted() {
    return this.dialog.getByRole('option', { selected: true })
  }

  option(title: string) {
    return this.dialog.getByRole('option').filter({ has: this.page.getByText(title, { exact: true }) })
  }

  async search(query: string) {
    if (!(await this.dialog.isVisible())) await this.page.keyboard.press('ControlOrMeta+P')
    await this.page.keyboard.press('ControlOrMeta+A')
    await this.page.keyboard.insertText(query)
  }

  /** Takes the best match with the keyboard. */
  async choose(query: string, title: string) {
    await this.search(query)
    await expect(this.highlighted).toContainText(title)
    await this.page.keyboard.press('Enter')
    await expect(this.dialog).toBeHidden()
  }
}
