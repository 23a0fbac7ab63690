import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class Timeline {
  constructor(private readonly page: Page) {}

  get entries() {
    return this.page.getByRole('region', { name: 'Timeline' }).getByRole('listitem')
  }

  open() {
    return this.page.getByRole('button', { name: 'Timeline', exact: true }).click()
  }

  async preview(direction: 'Undo' | 'Redo') {
    await this.page.getByRole('banner').getByRole('button', { name: direction }).click()
    return this.page.getByRole('dialog', { name: direction })
  }

  async step(direction: 'Undo' | 'Redo') {
    await (await this.preview(direction)).getByRole('button', { name: direction }).click()
    await expect(this.page.locator('.notices')).toContainText(`${direction}ne:`)
  }
}
