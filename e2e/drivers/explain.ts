import type { Locator, Page } from 'playwright/test'

export class Explain {
  constructor(private readonly page: Page) {}

  get tooltip() {
    return this.page.getByRole('tooltip')
  }

  get explanation() {
    return this.page.getByRole('group', { name: 'Explanation' })
  }

  /** The meaning of an error, with its fixes. */
  helpIn(place: Locator) {
    return place.getByRole('group', { name: 'What it means' })
  }

  tab(name: 'Picture' | 'Graph' | 'Spellings') {
    return this.page.getByRole('radio', { name }).click()
  }

  commits(side: 'Before' | 'After') {
    const rows = this.explanation.getByRole('list', { name: side }).getByRole('listitem')
    return rows.evaluateAll((all) => all.map((row) => row.ariaLabel))
  }

  /** Moves the mouse over `piece`. The command must be on one line, in a monospace font. */
  async pointAt(command: Locator, piece: string) {
    const { x, y } = await command.evaluate((element, piece) => {
      const text = element.value ?? element.textContent
      const style = getComputedStyle(element)
      const context = document.createElement('canvas').getContext('2d')
      context.font = `${style.fontSize} ${style.fontFamily}`
      const { left, top, height } = element.getClientRects()[0]
      const width = context.measureText(text).width / text.length
      return {
        x: left + parseFloat(style.paddingLeft) + width * (text.indexOf(piece) + piece.length / 2),
        y: top + height / 2,
      }
    }, piece)
    await this.page.mouse.move(x, y)
  }
}
