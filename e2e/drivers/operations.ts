import type { Page } from 'playwright/test'
import { History } from './history'

/** The banner of an operation in progress, the editor of an interactive rebase, and the reflog. */
export class Operations {
  constructor(private readonly page: Page) {}

  get banner() {
    return this.page.getByRole('region', { name: 'In progress' })
  }

  button(name: 'Continue' | 'Skip' | 'Abort') {
    return this.banner.getByRole('button', { name })
  }

  get lines() {
    return this.page.getByRole('list', { name: 'Commits' }).getByRole('listitem')
  }

  line(subject: string) {
    const line = this.page.getByRole('listitem', { name: subject, exact: true })
    const handle = line.getByRole('button', { name: 'Move' })
    return { row: line, handle, step: line.getByRole('combobox'), message: line.getByRole('textbox') }
  }

  async drag(subject: string, onto: string) {
    const { x, y, width, height } = await this.line(onto).handle.boundingBox()
    await this.line(subject).handle.hover()
    await this.page.mouse.down()
    await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 8 })
    await this.page.mouse.up()
  }

  /** The commit's row in History. If several commits have this subject, the newest. */
  commit(subject: string) {
    return new History(this.page).commit(subject).first()
  }

  reflogEntry(text: string) {
    return this.page.getByRole('region', { name: 'Reflog' }).getByRole('treeitem').filter({ hasText: text })
  }
}
