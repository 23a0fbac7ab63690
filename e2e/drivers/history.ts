import type { Locator, Page } from 'playwright/test'
import { expect } from '../expect'
import type { App } from './app'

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

  /** What each row says, also those of stashes and of uncommitted changes. */
  get titles() {
    return this.list.locator('.commit-title > .truncate')
  }

  get selectedTitle() {
    return this.list.getByRole('option', { selected: true }).locator('.commit-title > .truncate')
  }

  get uncommitted() {
    return this.list.getByRole('option', { name: /^Uncommitted changes/ })
  }

  label(name: string) {
    return this.list.locator('.ref-label').getByText(name, { exact: true })
  }

  /** Holds something over a commit's row, or over its upper or lower edge. `drop` lets go. */
  async dragOver(source: Locator, subject: string, place: 'above' | 'on' | 'below' = 'on') {
    await source.hover()
    const { x, y, width, height } = await this.commit(subject).boundingBox()
    await this.page.mouse.down()
    await this.page.mouse.move(x + width / 2, y + height * { above: 0.1, on: 0.5, below: 0.9 }[place], { steps: 4 })
    await this.page.mouse.move(x + width / 2 + 2, y + height * { above: 0.1, on: 0.5, below: 0.9 }[place])
    return this.commit(subject).locator('.drop-hint')
  }

  drop() {
    return this.page.mouse.up()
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

  get selectedFile() {
    return this.view
      .getByRole('listbox', { name: 'Changed files' })
      .getByRole('option', { selected: true })
      .locator('.path')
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

  line(text: string) {
    return this.code.filter({ hasText: text })
  }

  blamed(text: string) {
    return this.view.getByRole('row').filter({ has: this.page.locator('.code', { hasText: text }) })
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

  async chooseAtLine(text: string, label: string) {
    await this.line(text).click({ button: 'right', position: { x: 50, y: 10 } })
    await this.pick(label)
  }

  async chooseForFile(path: string, label: string) {
    await this.files.filter({ hasText: path }).click({ button: 'right' })
    await this.pick(label)
  }

  /** Drags from the start of one line to the end of another. */
  async selectText(first: string, last: string) {
    await this.line(first).hover({ position: { x: 8, y: 10 } })
    await this.page.mouse.down()
    await this.line(last).hover({ position: { x: 200, y: 10 } })
    await this.page.mouse.up()
  }

  async find(text: string) {
    await this.button('Find in diff').click()
    await this.page.keyboard.type(text)
  }

  /** Where the commit is, as seen from the list. */
  async placement() {
    const [list, details] = [await this.list.boundingBox(), await this.details.boundingBox()]
    return list && details && (details.x >= list.x + list.width ? 'beside' : 'below')
  }

  async search(text: string, by?: string) {
    if (by) await this.choose(/^Search by/, by)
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

export async function openHistory(app: App, env = {}) {
  await app.start(undefined, env)
  await app.page.getByRole('textbox', { name: 'Pathspec' }).waitFor()
  await app.menu('search-history')
  return new History(app.page)
}
