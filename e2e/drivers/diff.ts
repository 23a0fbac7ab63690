import type { Locator, Page } from 'playwright/test'
import { expect } from '../expect'

export class Diff {
  constructor(private readonly page: Page) {}

  get pane() {
    return this.page.getByRole('region', { name: 'Diff' })
  }

  /** What scrolls, and takes the keys. */
  get grid() {
    return this.pane.getByRole('grid', { name: 'Lines' })
  }

  /** The number of files and lines, in the toolbar. */
  get summary() {
    return this.pane.locator('.diff-summary')
  }

  /** The names in the headers that are drawn. */
  get fileNames() {
    return this.pane.locator('.file-header h2')
  }

  /** A file's header with what is drawn of it. */
  file(name: string) {
    return this.pane.locator('.diff-file').filter({ has: this.page.getByRole('heading', { name, exact: true }) })
  }

  lines(kind: 'added' | 'removed' | 'context' | 'moved', within: Locator = this.pane) {
    return within.locator(`.diff-line.${kind} .code`)
  }

  line(text: string | RegExp) {
    return this.pane.locator('.diff-line').filter({ has: this.page.locator('.code', { hasText: text }) })
  }

  /** The code of the line that has the cursor. */
  get cursor() {
    return this.pane.locator('.at-cursor .code')
  }

  get changedWords() {
    return this.pane.locator('.word')
  }

  get keywords() {
    return this.pane.locator('.hljs-keyword')
  }

  get pairs() {
    return this.pane.locator('.diff-pair')
  }

  get matchCount() {
    return this.pane.getByRole('search').getByRole('status')
  }

  get currentMatch() {
    return this.pane.locator('mark.current')
  }

  button(name: string | RegExp) {
    return this.pane.getByRole('button', { name })
  }

  /** Resolves once every file in view shows its present diff. */
  async loaded() {
    await expect(this.grid).toHaveAttribute('aria-busy', 'false')
  }

  /** The file whose header is at the top. */
  async expectTopFile(name: string) {
    const topFile = (grid: Element) => {
      const { left, top } = grid.getBoundingClientRect()
      return document
        .elementFromPoint(left + 4, top + 4)
        ?.closest('.diff-file')
        ?.querySelector('h2')?.textContent
    }
    await expect.poll(() => this.grid.evaluate(topFile)).toBe(name)
  }

  /** Chooses in the menu of options, such as `option('Wrap lines')` or `option('Tab width', '8')`. */
  async option(name: string, choice?: string) {
    await this.button('Diff options').click()
    await this.page.getByRole(choice ? 'menuitem' : 'menuitemcheckbox', { name }).press('Enter')
    if (choice) await this.page.getByRole('menuitemradio', { name: choice }).first().press('Enter')
    await expect(this.page.getByRole('menu')).toHaveCount(0)
  }

  async find(text: string) {
    await this.grid.press('ControlOrMeta+F')
    await this.pane.getByRole('textbox', { name: 'Text to find' }).fill(text)
  }

  async chooseOnLine(text: string | RegExp, item: string) {
    await this.line(text)
      .locator('.code')
      .click({ button: 'right', position: { x: 12, y: 10 } })
    await this.page.getByRole('menuitem', { name: new RegExp(`^${item}`) }).click()
  }

  async pickLine(text: string | RegExp, modifiers: 'Shift'[] = []) {
    await this.pane.locator('.pickable').filter({ hasText: text }).locator('.gutter').click({ modifiers })
  }

  async why() {
    await this.button('Why?').click()
    return this.page.getByRole('dialog', { name: 'Why' })
  }
}
