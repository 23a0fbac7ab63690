import type { Locator, Page } from 'playwright/test'
import { expect } from '../expect'
import { CommandBar } from './command-bar'
import { byData } from './selectors'

/** The sidebar, the branch switcher, and the menus and dialogs that they lead to. */
export class Branches {
  private readonly command: CommandBar

  constructor(private readonly page: Page) {
    this.command = new CommandBar(page)
  }

  get sidebar() {
    return this.page.getByRole('navigation', { name: 'Sidebar' })
  }

  get tree() {
    return this.sidebar.getByRole('tree')
  }

  get filter() {
    return this.sidebar.getByRole('textbox', { name: 'Filter refs' })
  }

  get switcher() {
    return this.page.getByRole('button', { name: 'Switch branch' })
  }

  get dialog() {
    return this.page.locator('dialog[open]')
  }

  row(name: string) {
    return this.tree.locator(byData('name', name))
  }

  menuItem(name: string) {
    return this.page.getByRole('menuitem').filter({ has: this.page.getByText(name, { exact: true }) })
  }

  show(view: 'Changes' | 'History' | 'Reflog') {
    return this.page
      .getByRole('navigation')
      .getByRole('button', { name: new RegExp(`^${view}(,|$)`) })
      .click()
  }

  async openMenu(row: string | Locator) {
    await (typeof row === 'string' ? this.row(row) : row).click({ button: 'right' })
  }

  async choose(row: string | Locator, item: string) {
    await this.openMenu(row)
    await this.menuItem(item).click()
  }

  add(what: string) {
    return this.tree.getByRole('button', { name: what }).click()
  }

  /** Fills the open dialog by its labels, checks the command that it shows, and confirms it. */
  async submit(fields: Record<string, string | boolean>, command: string | RegExp) {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.dialog.getByLabel(new RegExp(`^${label}`))
      await (typeof value === 'string' ? field.fill(value) : field.setChecked(value))
    }
    await expect(this.dialog.locator('.command-block')).toHaveText(command)
    await this.dialog.locator('[type=submit]').click()
    await expect(this.dialog).toBeHidden()
  }

  /** Runs the plan that has opened for review, and waits for the run to end. */
  async run(command?: string) {
    await expect(this.command.plan).toBeVisible()
    await this.command.run(command)
    await this.command.expectPlanDone()
  }

  /** Waits for an action that runs at once, by a part of its notice. */
  async expectRan(notice: string) {
    await expect(this.page.locator('.notices')).toContainText(notice)
    await this.command.expectPlanDone()
  }

  async expectOn(branch: string) {
    await expect(this.switcher).toHaveText(branch)
    await this.command.expectIdle()
  }
}
