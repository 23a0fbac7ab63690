import type { Page } from 'playwright/test'
import { expect } from '../expect'
import { byData } from './selectors'

type Direction = 'Undo' | 'Redo'

export class Timeline {
  constructor(private readonly page: Page) {}

  get view() {
    return this.page.getByRole('region', { name: 'Timeline' })
  }

  /** The points and actions, or the versions of a file. */
  get rows() {
    return this.view.getByRole('listbox', { name: /^(Points and actions|Versions)$/ }).getByRole('option')
  }

  get details() {
    return this.view.getByRole('group', { name: 'Details' })
  }

  get files() {
    return this.view.getByRole('tree', { name: 'Files' })
  }

  row(text: string | RegExp) {
    return this.rows.filter({ hasText: text })
  }

  file(name: string) {
    return this.files.locator(byData('path', name))
  }

  async expectFiles(names: string[]) {
    const rows = this.files.getByRole('treeitem')
    await expect.poll(() => rows.evaluateAll((all) => all.map((row) => row.dataset.path))).toEqual(names)
  }

  compareWith(other: 'now' | 'the point before') {
    return this.view.getByRole('radio', { name: `Against ${other}` }).click()
  }

  /** Shows the view, or goes back from it. */
  toggle() {
    return this.page.getByRole('banner').getByRole('button', { name: 'Timeline', exact: true }).click()
  }

  press(direction: Direction) {
    return this.page.getByRole('banner').getByRole('button', { name: direction }).click()
  }

  /** For a step that needs consent. Gives its dialog. */
  async ask(direction: Direction) {
    await this.press(direction)
    return this.page.getByRole('dialog', { name: direction })
  }

  expectStepped(direction: Direction) {
    return expect(this.page.locator('.notices')).toContainText(`${direction}ne:`)
  }

  /** For a step that needs no consent. */
  async step(direction: Direction) {
    await this.press(direction)
    await this.expectStepped(direction)
  }
}
