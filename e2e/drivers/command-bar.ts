import type { Page } from 'playwright/test'
import { expect } from '../expect'

export class CommandBar {
  constructor(private readonly page: Page) {}

  get bar() {
    return this.page.getByRole('region', { name: 'Command' })
  }

  get text() {
    return this.bar.locator('.shown-command code')
  }

  get runButton() {
    return this.bar.getByRole('button', { name: 'Run' })
  }

  get plan() {
    return this.page.getByRole('region', { name: 'Plan' })
  }

  change(path: string) {
    return this.plan.getByRole('option').filter({ hasText: `${path}:` })
  }

  option(flag: string) {
    return this.plan.getByLabel(new RegExp(`^${flag}`))
  }

  /** Each change is written as "path: index effect, working tree effect". */
  async expectChanges(changes: string[]) {
    const rows = this.plan.getByRole('listbox').getByRole('option')
    await expect.poll(() => rows.evaluateAll((all) => all.map((row) => row.textContent))).toEqual(changes)
  }

  async chooseVerb(label: string) {
    await this.bar.getByRole('button', { name: /^Verb/ }).click()
    await this.page.getByRole('menuitem', { name: new RegExp(`^${label}`) }).click()
  }

  async type(line: string) {
    const field = this.bar.getByRole('textbox')
    if (!(await field.isVisible())) await this.bar.locator('.shown-command').click()
    await field.fill(line)
  }

  async run(expectedText?: string) {
    if (expectedText) await expect(this.text).toHaveText(expectedText)
    await this.runButton.click()
  }

  /** Waits until no command is running. */
  expectIdle() {
    return expect(this.bar).toHaveAttribute('aria-busy', 'false')
  }

  /** Waits for the end of a run. The plan alone does not tell: a slow run replaces it with its output. */
  async expectPlanDone() {
    await expect(this.plan).toBeHidden()
    await this.expectIdle()
  }
}
