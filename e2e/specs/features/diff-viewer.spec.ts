import type { Locator } from 'playwright/test'
import { expect, test } from '../../fixtures'
import { bitmap, MOVED_BLOCK, numbered } from '../walkthroughs/diff'

const topOf = async (element: Locator) => (await element.boundingBox()).y
const leftOf = async (element: Locator) => (await element.boundingBox()).x

test('all files are in one scroll that the list follows, or one at a time', async ({ repo, app }) => {
  const names = Array.from({ length: 40 }, (_, at) => `f${String(at).padStart(2, '0')}.txt`)
  const files = (text: string) => Object.fromEntries(names.map((name) => [name, `${name} ${text}\n`]))
  repo.commit({ ...files('old'), 'package-lock.json': '1\n' })
  repo.write({ ...files('new'), 'package-lock.json': '"locked needle"\n' })
  await app.start()
  const { diff, changes } = app
  await expect(diff.summary).toHaveText('41 files +41 −41')
  await expect(diff.lines('added').nth(2)).toHaveText('f02.txt new')
  await expect(diff.file('f30.txt')).toHaveCount(0)

  await changes.row('f10.txt').click()
  await diff.expectTopFile('f10.txt')
  await diff.loaded()
  await diff.grid.press('.')
  await diff.expectTopFile('f11.txt')
  await expect(changes.row('f11.txt')).toHaveAttribute('aria-current', 'true')
  await diff.grid.press(']')
  await diff.grid.press(']')
  await expect(diff.cursor).toHaveText('f12.txt old')
  await diff.button('Previous change').click()
  await expect(diff.cursor).toHaveText('f11.txt old')
  await diff.grid.evaluate((grid) => grid.scrollTo(0, 0))
  await expect(changes.row('f00.txt')).toHaveAttribute('aria-current', 'true')

  await diff.button('Fold f00.txt').click()
  await expect(diff.lines('added').first()).toHaveText('f01.txt new')
  await diff.grid.press('End')
  await expect(diff.file('package-lock.json')).toContainText('Generated')
  await expect(diff.line('locked')).toHaveCount(0)
  await diff.find('needle')
  await expect(diff.currentMatch).toBeInViewport()
  await app.page.keyboard.press('Escape')
  await diff.button('Fold all').click()
  await expect(diff.lines('added')).toHaveCount(0)
  await diff.button('Unfold all').click()
  await expect(diff.line('locked')).toBeVisible()

  await changes.pathspec.fill('f2*')
  await expect(diff.summary).toHaveText('10 files +10 −10')
  await diff.option('One file at a time')
  await changes.row('f25.txt').click()
  await expect(diff.lines('added')).toHaveText(['f25.txt new'])
  await diff.button('Next file').click()
  await expect(diff.lines('added')).toHaveText(['f26.txt new'])
  await expect(diff.summary).toContainText('7 of 10 files')
})

test('context expands, and what is on screen stays put through options, refreshes and staging', async ({
  repo,
  app,
}) => {
  const edited = (...numbers: number[]) => numbered(400, (line, at) => (numbers.includes(at) ? `${line} edited` : line))
  const everyTenth = Array.from({ length: 25 }, (_, at) => 100 + at * 10)
  repo.commit({ 'a.txt': 'a\n', 'b.txt': edited(), 'c.txt': 'if (a)\nb()\nc()\n' })
  repo.write({ 'a.txt': 'b\n', 'b.txt': edited(50, ...everyTenth), 'c.txt': 'if (a)\n\tb()\n\td()\n' })
  await app.start()
  const { diff } = app
  await diff.button('Show 20 more lines above').first().click()
  await expect(diff.lines('context').first()).toHaveText('line 27')
  await diff.line(/^line 27$/).click()
  await diff.grid.press('Shift+X')
  await expect(diff.lines('context').first()).toHaveText('line 1')

  await diff.find('line 200 edited')
  await expect(diff.currentMatch).toBeInViewport()
  await app.page.keyboard.press('Escape')
  await diff.loaded()
  const watched = diff.line('line 200 edited')
  const place = await topOf(watched)
  repo.write({ 'a.txt': numbered(30), 'b.txt': `first\n${edited(50, ...everyTenth)}` })
  await expect(watched.locator('.number').last()).toHaveText('201')
  await expect(diff.summary).toContainText('+59')
  expect(await topOf(watched)).toBe(place)
  await diff.pane.getByRole('row').filter({ hasText: '@@ -207' }).getByRole('button', { name: 'Stage hunk' }).click()
  await expect(diff.line('line 210 edited')).toHaveCount(0)
  expect(await topOf(watched)).toBe(place)
  for (const isOn of [true, false]) {
    await diff.button('Whole file').click()
    await expect(diff.line(/^line 195$/)).toHaveCount(isOn ? 1 : 0)
    await expect(watched).toBeInViewport()
  }
  expect(Math.abs((await topOf(watched)) - place)).toBeLessThan(100)

  await app.changes.row('c.txt').click()
  const added = diff.lines('added', diff.file('c.txt'))
  await expect(added).toHaveText(['b()', 'd()'])
  await diff.button('Ignore whitespace').click()
  await expect(added).toHaveText(['d()'])
  const width = async () => (await added.locator('.word').first().boundingBox()).width
  const before = await width()
  await diff.option('Tab width', '8')
  await expect.poll(width).toBeGreaterThan(before + 20)
})

test('find reaches rows that are not drawn, cut lines and the far right', async ({ repo, app }) => {
  const long = (word: string) => `${'x '.repeat(4000)}${word}${' y'.repeat(4000)} Needle\n`
  repo.commit({ 'a.txt': long('old'), 'b.txt': 'b\n' })
  repo.write({
    'a.txt': long('new'),
    'b.txt': `${'wide '.repeat(80)}needle\n`,
    'c.txt': `${numbered(3000)}last needle\n`,
  })
  await app.start()
  const { diff, page } = app
  await expect(diff.changedWords.first()).toHaveText('old')
  await expect(diff.button(/more characters/)).toHaveCount(4)
  await diff.option('Split diff')
  await expect(diff.pairs.first()).toBeVisible()
  const gutter = await leftOf(diff.line('wide').locator('.gutter'))

  await diff.find('needle')
  for (const count of ['1 of 4', '2 of 4', '3 of 4', '4 of 4']) {
    await expect(diff.matchCount).toHaveText(count)
    await expect(diff.currentMatch).toBeInViewport({ ratio: 0.9 })
    if (count === '3 of 4') expect(await leftOf(diff.line('wide').locator('.gutter'))).toBe(gutter)
    if (count !== '4 of 4') await page.keyboard.press('Enter')
  }
  await expect(diff.cursor).toHaveText('last needle')
  await diff.button('Match case').click()
  await expect(diff.matchCount).toHaveText('2 of 2')
  await diff.button('Close find').click()
  await expect(diff.grid).toBeFocused()
  await page.keyboard.press('ControlOrMeta+A')
  await expect.poll(() => page.evaluate(() => getSelection().isCollapsed)).toBe(false)
  await page.keyboard.press('ControlOrMeta+C')
  await expect.poll(() => app.clipboard()).toBe(`${numbered(3000)}last needle`)

  await app.changes.row('b.txt').click()
  const height = async () => (await diff.line('wide').boundingBox()).height
  expect(await height()).toBe(20)
  await diff.option('Wrap lines')
  await expect.poll(height).toBeGreaterThan(40)
})

test('moved code is marked, and lines are copied and picked', async ({ repo, app }) => {
  const changed = MOVED_BLOCK.replace('retries', 'attempts')
  repo.commit({ 'from.ts': `${MOVED_BLOCK}// stays\n`, 'pick.txt': 'keep\n', 'to.ts': '// here\n' })
  repo.write({ 'from.ts': '// stays\n', 'pick.txt': `keep\n${numbered(6)}`, 'to.ts': `// here\n${changed}` })
  await app.start()
  const { diff, page } = app
  await diff.button('Moved to to.ts:2').click()
  await expect(diff.file('to.ts').locator('.at-cursor')).toContainText('Moved from from.ts:1')
  await expect(diff.file('to.ts').locator('.moved .word')).toHaveText(['attempts'])
  await diff.grid.press('m')
  await expect(diff.file('from.ts').locator('.at-cursor')).toBeVisible()

  await diff.chooseOnLine('line 2', 'Copy line')
  await expect.poll(() => app.clipboard()).toBe('line 2')
  await diff.grid.press('ArrowDown')
  await diff.grid.press('Shift+F10')
  await page.getByRole('menuitem', { name: 'Copy path and line' }).press('Enter')
  await expect.poll(() => app.clipboard()).toBe('pick.txt:4')
  await diff
    .line(/^keep$/)
    .locator('.code')
    .click({ position: { x: 2, y: 10 } })
  await diff
    .line('line 2')
    .locator('.code')
    .click({ modifiers: ['Shift'] })
  await page.keyboard.press('ControlOrMeta+C')
  await expect.poll(() => app.clipboard()).toBe('keep\nline 1\nline 2')

  await diff.line('line 1').locator('.gutter').hover()
  await page.mouse.down()
  await diff.line('line 2').locator('.gutter').hover()
  await page.mouse.up()
  await expect(diff.button('Stage 2 lines')).toBeVisible()
  await diff.pickLine('line 3', ['Shift'])
  await diff.grid.press('Shift+ArrowDown')
  await diff.grid.press('ArrowDown')
  await diff.grid.press('ArrowDown')
  await diff.grid.press('Space')
  await expect(diff.button('Stage 5 lines')).toBeVisible()
  await diff.grid.press('Enter')
  await expect.poll(() => repo.git('show', ':pick.txt')).toBe(`keep\n${numbered(4)}line 6\n`)

  await diff.option('One file at a time')
  await app.changes.row('from.ts').click()
  await diff.button('Moved to to.ts:2').click()
  await expect(diff.fileNames).toHaveText(['to.ts'])
})

test('encodings, images, submodules and long lines each read well', async ({ repo, app }) => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')
  const long = (word: string) => `start ${'x '.repeat(3000)}${word}\n`
  repo.commit({
    'a.txt': Buffer.from('e4e00a', 'hex'),
    'b.txt': utf16('one\n'),
    'c.bmp': bitmap(40, 0),
    'e.txt': long('old'),
  })
  repo.addSubmodule('d', { 'inner.txt': '1\n' })
  repo.git('-C', 'd', 'commit', '--allow-empty', '-m', 'Inside <b>it</b>')
  repo.write({
    'a.txt': Buffer.from('ede5f20a', 'hex'),
    'b.txt': utf16('two\n'),
    'c.bmp': bitmap(60, 200),
    'e.txt': long('new'),
  })
  await app.start()
  const { diff } = app
  await expect(diff.lines('added', diff.file('b.txt'))).toHaveText(['two'])
  await expect(diff.file('b.txt')).toContainText('Single lines cannot be picked')
  await expect(diff.file('b.txt').locator('.pickable')).toHaveCount(0)
  await diff.option('Encoding', '1251')
  await expect(diff.lines('added', diff.file('a.txt'))).toHaveText(['нет'])

  await app.changes.row('c.bmp').click()
  await expect(diff.file('c.bmp')).toContainText(/Before 40 × 40.*After 60 × 60/)
  const after = diff.pane.locator('.stacked .after')
  await diff.pane.getByRole('radio', { name: 'Swipe' }).click()
  await diff.pane.getByRole('slider').press('ArrowRight')
  await expect(after).toHaveCSS('clip-path', 'inset(0px 0px 0px 51%)')
  await diff.pane.getByRole('radio', { name: 'Overlay' }).click()
  await diff.pane.getByRole('slider').press('Home')
  await expect(after).toHaveCSS('opacity', '0')
  await expect(diff.file('d').getByRole('listitem')).toHaveText([/Inside <b>it<\/b>$/])

  await app.changes.row('e.txt').click()
  await expect(diff.line(/^start/)).toHaveCount(0)
  await diff
    .button(/more characters/)
    .first()
    .click()
  await expect(diff.line(/^start/).first()).toContainText('x old')
})

test('above 5,000 files one is shown at a time, and a line of Changes leads to its blame', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'kept\nold\n' }, 'Write the first lines')
  const added = Array.from({ length: 5000 }, (_, at) => [`new/${at}.txt`, `file ${at}\n`])
  repo.write({ 'a.txt': 'kept\nnew\n', ...Object.fromEntries(added) })
  await app.start()
  const { diff, changes } = app
  await expect(diff.summary).toHaveText('5,001 files: too many for one scroll')
  await changes.row('new/0.txt').click()
  await expect(diff.lines('added')).toHaveText(['file 0'])
  await changes.row('a.txt').click()
  await diff.chooseOnLine('old', 'Blame at this line')
  await expect(app.page.getByRole('row').filter({ hasText: 'old' })).toContainText('Write the first lines')
})
