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

  get field() {
    return this.bar.getByRole('textbox')
  }

  get completions() {
    return this.bar.getByRole('listbox', { name: 'Completions' }).locator('code')
  }

  /** The panel of a read, or the drawer of a run. */
  get output() {
    return this.page.getByRole('region', { name: 'Output' })
  }

  /** What a read has printed, as far as it is in view. */
  get printed() {
    return this.output.getByRole('textbox', { name: 'Git’s output' })
  }

  /** Says what lines or files are being picked for. */
  get picking() {
    return this.page.getByRole('region', { name: 'Picking' })
  }

  /** The text of the editor that Git has opened. */
  editor(title: string) {
    return this.page.getByRole('dialog', { name: title }).getByRole('textbox')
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
    // Just after a repository has opened, a click has been seen to leave the field closed.
    await expect(async () => {
      if (!(await this.field.isVisible())) await this.bar.locator('.shown-command').click({ timeout: 5000 })
      await this.field.fill(line, { timeout: 5000 })
    }).toPass({ timeout: 30_000 })
  }

  /** Types the line, and presses Enter. */
  async enter(line: string) {
    await this.type(line)
    await this.field.press('Enter')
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
