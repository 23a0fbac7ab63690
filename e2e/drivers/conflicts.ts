import type { Page } from 'playwright/test'
import { expect } from '../expect'
import { byData } from './selectors'

export class Conflicts {
  constructor(private readonly page: Page) {}

  get pane() {
    return this.page.getByRole('region', { name: 'Resolution' })
  }

  get result() {
    return this.pane.getByRole('textbox', { name: 'Result' })
  }

  get lines() {
    return this.result.locator('.cm-line')
  }

  get remaining() {
    return this.pane.locator('.result-pane').getByRole('status')
  }

  get sideNames() {
    return this.pane.locator('.stage-heading h3')
  }

  /** The lines of the current conflict in one version of the file. */
  currentLinesIn(name: string) {
    return this.pane.getByRole('textbox', { name: `The file in ${name}` }).locator('.current')
  }

  button(name: string) {
    return this.pane.getByRole('button', { name, exact: true })
  }

  async select(name: string) {
    const row = this.page.getByRole('tree', { name: 'Conflicted files' }).locator(byData('path', name))
    await row.locator('.path').click()
    await expect(this.pane.getByRole('heading', { level: 2 }).first()).toHaveText(name)
  }

  async chooseInFirstBlock(choice: string) {
    await this.pane
      .getByRole('group', { name: 'Conflict 1' })
      .getByRole('button', { name: choice, exact: true })
      .click()
  }

  async chooseForWholeFile(choice: string | RegExp) {
    await this.button('Whole file').click()
    await this.page.getByRole('menuitem', { name: choice }).click()
  }

  async typeAtEnd(text: string) {
    await this.result.press('ControlOrMeta+End')
    await this.page.keyboard.type(text)
  }

  async expectResult(text: string) {
    await expect.poll(async () => (await this.lines.allTextContents()).join('\n')).toBe(text)
  }
}
