import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class History {
  constructor(private readonly page: Page) {}

  get view() {
    return this.page.getByRole('region', { name: 'History', exact: true })
  }

  get list() {
    return this.view.getByRole('listbox', { name: 'Commits' })
  }

  get subjects() {
    return this.list.locator('.subject')
  }

  get selected() {
    return this.list.getByRole('option', { selected: true }).locator('.subject')
  }

  get details() {
    return this.view.locator('.commit-info')
  }

  get files() {
    return this.view.getByRole('listbox', { name: 'Changed files' }).locator('.path')
  }

  /** The command that would show the same in a terminal. */
  get equivalent() {
    return this.view.locator('.equivalent code')
  }

  get commitCount() {
    return this.view.locator('.tally')
  }

  get pathspec() {
    return this.view.getByRole('textbox', { name: 'Pathspec' })
  }

  get code() {
    return this.view.locator('.diff-line .code')
  }

  commit(subject: string) {
    return this.list
      .getByRole('option')
      .filter({ has: this.page.locator('.subject', { hasText: new RegExp(`^${subject}$`) }) })
  }

  blamed(text: string) {
    return this.view.locator('.blame-row').filter({ has: this.page.locator('.code', { hasText: text }) })
  }

  treeItem(name: string) {
    return this.view.getByRole('treeitem', { name, exact: true })
  }

  button(name: string | RegExp) {
    return this.view.getByRole('button', { name, exact: true })
  }

  async pick(label: string) {
    await this.page.getByRole('menuitem', { name: new RegExp(`^${label}`) }).click()
  }

  async choose(menu: string | RegExp, label: string) {
    await this.button(menu).click()
    await this.pick(label)
  }

  async search(by: string, text: string) {
    await this.choose(/^Search by/, by)
    await this.view.getByRole('searchbox').fill(text)
  }

  async toggle(name: string) {
    await this.view.getByRole('radio', { name, exact: true }).click()
  }

  async compare(from: string, to: string) {
    await this.view.getByLabel('From', { exact: true }).fill(from)
    await this.view.getByLabel('To', { exact: true }).fill(to)
  }

  async select(subject: string) {
    await this.commit(subject).click()
    await expect(this.details.getByRole('heading').first()).toHaveText(subject)
  }
}
