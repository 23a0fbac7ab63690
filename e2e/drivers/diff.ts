import type { Page } from 'playwright/test'

export class Diff {
  constructor(private readonly page: Page) {}

  get pane() {
    return this.page.getByRole('region', { name: 'Diff' })
  }

  lines(kind: 'added' | 'removed' | 'context') {
    return this.pane.locator(`.diff-line.${kind} .code`)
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

  button(name: string) {
    return this.pane.getByRole('button', { name })
  }

  async pickLine(text: string) {
    await this.pane.locator('.pickable').filter({ hasText: text }).locator('.gutter').click()
  }

  async why() {
    await this.button('Why?').click()
    return this.page.getByRole('dialog', { name: 'Why' })
  }
}
