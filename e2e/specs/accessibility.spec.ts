import axe from 'axe-core'
import type { Page } from 'playwright/test'
import { expect, test } from '../fixtures'
import { WALKTHROUGHS } from './walkthroughs'

/** Runs all of axe's default rules. */
async function seriousViolations(page: Page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source)
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'] })
    return violations.flatMap(({ id, nodes }) =>
      nodes
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
    )
  })
}

for (const [name, walkthrough] of Object.entries(WALKTHROUGHS)) {
  test(`${name}: axe finds nothing serious in either theme, and an element has the focus`, async ({
    app,
    repo,
    scratch,
  }) => {
    test.slow()
    await walkthrough({ app, repo, scratch }, async (place) => {
      // Polled, because text that is still fading in has too little contrast.
      for (const colorScheme of ['light', 'dark'] as const) {
        await app.page.emulateMedia({ colorScheme })
        await expect
          .poll(() => seriousViolations(app.page), { message: `${place}, ${colorScheme}`, timeout: 30_000 })
          .toEqual([])
      }
      await expect.poll(() => app.page.evaluate(() => document.activeElement.tagName), place).not.toBe('BODY')
    })
  })
}

test('the check finds faint text and a button without a name', async ({ app }) => {
  await app.start(null)
  await app.page.getByRole('heading').evaluate((heading) => {
    heading.style.cssText = 'color: #eee; background: #fff'
    heading.after(document.createElement('button'))
  })
  expect(await seriousViolations(app.page)).toEqual([
    expect.stringMatching(/^button-name:/),
    expect.stringMatching(/^color-contrast:/),
  ])
})
