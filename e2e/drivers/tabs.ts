import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class Tabs {
  constructor(private readonly page: Page) {}

  get all() {
    return this.page.getByRole('navigation', { name: 'Open repositories' }).locator('.tab')
  }

  tab(name: string) {
    return this.all.filter({ hasText: name })
  }

  expectShown(name: string) {
    return expect(this.page).toHaveTitle(`${name} — Pathlight`)
  }

  async show(name: string) {
    await this.tab(name).click()
    await this.expectShown(name)
  }

  close(name: string) {
    return this.tab(name).locator('..').getByRole('button', { name: 'Close this tab' }).click()
  }
}
