import type { Page } from 'playwright/test'
import { expect } from '../expect'
import { byData } from './selectors'

export class Changes {
  constructor(private readonly page: Page) {}

  get pathspec() {
    return this.page.getByRole('textbox', { name: 'Pathspec' })
  }

  get picker() {
    return this.page.getByRole('search')
  }

  get elements() {
    return this.page.getByRole('list', { name: 'Elements' }).getByRole('listitem')
  }

  get completions() {
    return this.page.getByRole('listbox', { name: 'Completions' }).getByRole('option')
  }

  get message() {
    return this.page.getByRole('textbox', { name: 'Commit message' })
  }

  section(title: string) {
    return this.page.getByRole('region', { name: title, exact: true })
  }

  row(name: string, section = 'Unstaged') {
    return this.section(section)
      .getByRole('treeitem')
      .and(this.page.locator(byData('path', name)))
  }

  async expectFiles(section: string, names: string[]) {
    const rows = this.section(section).getByRole('treeitem')
    await expect.poll(() => rows.evaluateAll((all) => all.map((row) => row.dataset.path))).toEqual(names)
  }

  async nameField() {
    await this.page.getByRole('radio', { name: 'Names' }).click()
    return this.page.getByRole('textbox', { name: 'File name' })
  }

  async typeNames(...names: string[]) {
    const field = await this.nameField()
    for (const name of names) {
      await field.fill(name)
      await field.press('Enter')
      await expect(this.picker.getByRole('list', { name: 'Names' })).toContainText(name)
    }
  }

  async tick(name: string, section = 'Unstaged') {
    const row = this.row(name, section)
    const before = await row.getAttribute('aria-checked')
    await row.getByRole('checkbox').click()
    await expect(row.and(this.page.locator(`[aria-checked="${before}"]`))).toHaveCount(0)
  }

  async rowButton(verb: string, name: string, section = verb === 'Unstage' ? 'Staged' : 'Unstaged') {
    await this.row(name, section).hover()
    return this.row(name, section).getByRole('button', { name: verb })
  }

  async press(verb: string, name: string, section?: string) {
    await (await this.rowButton(verb, name, section)).click()
  }

  async chooseInMenu(name: string, item: string) {
    await this.row(name).click({ button: 'right' })
    await this.page.getByRole('menuitem', { name: item, exact: true }).click()
  }

  async show(scope: string) {
    await this.page.getByRole('button', { name: /^Showing:/ }).click()
    await this.page.getByRole('menuitem', { name: new RegExp(`^${scope}`) }).click()
  }

  async messageOption(label: string) {
    await this.page.getByRole('button', { name: 'Sign-off, hooks and more' }).click()
    await this.page.getByRole('menu').getByText(label).click()
  }

  async commit(message?: string) {
    if (message !== undefined) await this.message.fill(message)
    await this.page.getByRole('button', { name: /^(Commit to|Amend the last)/ }).click()
  }
}
