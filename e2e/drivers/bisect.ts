import type { Page } from 'playwright/test'
import { History } from './history'

export class Bisect {
  constructor(private readonly page: Page) {}

  get banner() {
    return this.page.getByRole('region', { name: 'Bisection' })
  }

  button(name: string | RegExp) {
    return this.banner.getByRole('button', { name, exact: true })
  }

  /** The subjects of the commits in view that are not ruled out. */
  get suspects() {
    return new History(this.page).list.locator('.commit-row:not(.dimmed) .subject')
  }

  /** Opens the form that starts a bisection, from two commits in the graph. */
  async between(bad: string, good: string) {
    const history = new History(this.page)
    await history.select(bad)
    await history.commit(good).click({ modifiers: ['ControlOrMeta'] })
    await history.commit(good).click({ button: 'right' })
    await history.pick('Bisect between them')
  }

  async run(script: string) {
    await this.button('Run a command…').click()
    await this.page.getByRole('dialog').getByRole('textbox', { name: 'Command' }).fill(script)
    await this.page.getByRole('button', { name: 'Run without a preview' }).click()
  }
}
