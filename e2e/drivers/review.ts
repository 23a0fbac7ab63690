import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class Review {
  constructor(private readonly page: Page) {}

  async show() {
    await this.page.getByRole('button', { name: 'Review', exact: true }).click()
    await this.list.waitFor()
  }

  get list() {
    return this.page.getByRole('region', { name: 'Patches', exact: true })
  }

  get pathspec() {
    return this.list.getByRole('textbox', { name: 'Pathspec' })
  }

  get search() {
    return this.list.getByRole('searchbox')
  }

  /** Sets one of the lists under "Filter and sort". */
  async filterBy(label: string, option: string) {
    await this.list.getByRole('button', { name: 'Filter and sort' }).click()
    await this.page.getByRole('combobox', { name: label }).selectOption({ label: option })
    await this.page.keyboard.press('Escape')
  }

  get rows() {
    return this.list.getByRole('treeitem')
  }

  row(text: string) {
    return this.rows.filter({ hasText: text })
  }

  get patch() {
    return this.page.getByRole('region', { name: 'Patch', exact: true })
  }

  get entries() {
    return this.page.getByRole('tree', { name: 'Message and files' }).getByRole('treeitem')
  }

  get comments() {
    return this.patch.getByRole('list', { name: 'Your comments' }).getByRole('listitem')
  }

  get changedLines() {
    return this.patch.locator('.diff-line.added, .diff-line.removed')
  }

  async goToRound(name: string) {
    await this.patch.getByTitle('Go to another round').click()
    await this.page.getByRole('menuitem', { name }).click()
  }

  async expectShown(subject: string) {
    await expect(this.patch.getByRole('heading', { level: 2 }).first()).toHaveText(subject)
  }

  async commentOn(line: string, text: string) {
    await this.patch.getByRole('row').filter({ hasText: line }).first().locator('.gutter').click()
    await this.page.keyboard.type(text)
    await this.page.keyboard.press('Escape')
  }

  async choose(label: string) {
    await this.patch.getByRole('button', { name: 'More for this patch' }).click()
    await this.page.getByRole('menuitem', { name: label }).click()
  }
}
