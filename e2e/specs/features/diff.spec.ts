import { chmodSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from '../../fixtures'

const numbered = (count: number, change = (line: string) => line) =>
  Array.from({ length: count }, (_, at) => `${change(`line ${at + 1}`)}\n`).join('')

test('a diff has syntax and word highlights, unified and split', async ({ repo, app }) => {
  repo.commit({ 'a.ts': 'const limit = 10 // <b>kept</b>\n' })
  repo.write({ 'a.ts': 'const limit = 25 // <b>kept</b>\n' })
  await app.start()
  await expect(app.diff.changedWords).toHaveText(['10', '25'])
  await expect(app.diff.keywords).toHaveText(['const', 'const'])
  await expect(app.diff.pairs).toHaveCount(0)
  await app.page.getByRole('radio', { name: 'Split' }).click()
  await expect(app.diff.pairs).toHaveText([/= 10 \/\/ <b>kept<\/b>.*= 25/])
})

test('renames, modes, binaries, images and huge files each have their form', async ({ repo, app }) => {
  const image = (width: number) => {
    const header = Buffer.from('424d000000000000000036000000280000000000000001000000010018000000', 'hex')
    header.writeUInt32LE(width, 18)
    return Buffer.concat([header, Buffer.alloc(22 + width * 3)])
  }
  repo.commit({ 'old.txt': numbered(20), 'run.sh': 'echo\n', 'data.bin': '\0a', 'dot.bmp': image(4) })
  repo.git('mv', 'old.txt', 'new.txt')
  chmodSync(repo.path('run.sh'), 0o755)
  repo.write({ 'data.bin': '\0abc', 'dot.bmp': image(8), 'huge.txt': numbered(200_000) })
  await app.start()

  const expected = {
    'run.sh': 'plain file (100644) → executable (100755)',
    'data.bin': 'Binary file2 bytes → 4 bytes',
    'dot.bmp': /Before 4 × 1.*After 8 × 1/,
    'huge.txt': 'This diff is large',
  }
  for (const [name, text] of Object.entries(expected)) {
    await app.changes.row(name).click()
    await expect(app.diff.pane).toContainText(text)
  }
  await app.diff.button('Show it anyway').click()
  await expect(app.diff.line(/^line 1$/)).toBeVisible()
  await app.changes.row('run.sh').click()
  await app.diff.grid.press('ArrowUp')
  await expect(app.diff.cursor).toHaveText('line 200000')

  await app.changes.row('new.txt', 'Staged').click()
  await expect(app.diff.pane).toContainText('Renamed from old.txt')
  await app.changes.press('Unstage', 'new.txt')
  await app.changes.expectFiles('Staged', [])
})

test('hunks and lines are staged, unstaged and discarded', async ({ repo, app }) => {
  const edited = (...lines: string[]) => numbered(30, (line) => (lines.includes(line) ? `${line} edited` : line))
  repo.commit({ 'a.txt': edited() })
  repo.write({ 'a.txt': edited('line 2', 'line 3', 'line 25') })
  await app.start()

  await app.diff.button('Stage hunk').first().hover()
  await expect(app.command.text).toContainText('| git apply --cached')
  await expect(app.command.bar).toContainText('git add -p -- a.txt')
  await app.diff.button('Stage hunk').first().click()
  await expect(app.diff.lines('added')).toHaveText(['line 25 edited', 'line 2 edited', 'line 3 edited'])
  expect(repo.git('show', ':a.txt')).toBe(edited('line 2', 'line 3'))

  await app.diff.button('Discard hunk').click()
  await app.command.expectChanges(['a.txt: index unchanged, working tree modify'])
  await app.command.run()
  await expect(app.diff.lines('added')).toHaveText(['line 2 edited', 'line 3 edited'])
  expect(repo.read('a.txt')).toBe(edited('line 2', 'line 3'))

  await app.diff.pickLine(/line 3$/)
  await app.diff.pickLine('line 3 edited')
  await app.diff.button('Unstage 2 lines').click()
  await expect.poll(() => repo.git('show', ':a.txt')).toBe(edited('line 2'))
})

test('single lines are restored from another commit', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'one\ntwo\nthree\n' })
  repo.commit({ 'a.txt': 'two\n' })
  await app.start()
  await app.command.type('git restore --source HEAD~1 a.txt')
  await app.command.run()
  await app.command.change('a.txt').click()
  await app.diff.pickLine('three')
  await app.diff.button('Restore 1 line').click()
  await expect(app.command.bar).toContainText("git restore '--source=HEAD~1' -p -- a.txt")
  await app.command.run()
  await expect.poll(() => repo.read('a.txt')).toBe('two\nthree\n')
})

test('twenty changes are read and staged in one scroll, which selects and picks nothing', async ({ repo, app }) => {
  const names = Array.from({ length: 20 }, (_, at) => `file${at + 10}.txt`)
  const all = (text: (name: string) => string) => Object.fromEntries(names.map((name) => [name, text(name)]))
  repo.commit(all(() => numbered(8)))
  repo.write(all((name) => numbered(8).replace('line 4', `in ${name}`)))
  await app.start()
  const { changes, command, diff, page } = app
  const inView = changes.section('Unstaged').locator('[aria-current]')
  const scroll = async (pixels: number) => {
    await diff.grid.hover()
    await page.mouse.wheel(0, pixels)
  }
  await expect(diff.lines('added')).toContainText(['in file10.txt', 'in file11.txt'])
  await diff.button('Stage file file11.txt').click()
  await changes.expectFiles('Staged', ['file11.txt'])

  await changes.row('file12.txt').click()
  await scroll(2500)
  await expect(inView).toHaveAttribute('data-path', /file2\d/)
  await expect(changes.row('file12.txt')).toHaveAttribute('aria-selected', 'true')
  await page.keyboard.press('Enter')
  await changes.expectFiles('Staged', ['file11.txt', 'file12.txt'])
  await expect(inView).toHaveAttribute('data-path', /file2\d/)

  await changes.row('file11.txt', 'Staged').click()
  await diff.button('Unstage file file11.txt').click()
  await changes.expectFiles('Staged', ['file12.txt'])
  await changes.pathspec.fill('*9.txt ')
  await expect(diff.lines('added')).toHaveText(['in file19.txt', 'in file29.txt'])
  await diff.button('Discard file file29.txt').click()
  await command.expectChanges(['file29.txt: index unchanged, working tree modify'])
  await command.run()
  await expect(diff.lines('added')).toHaveText(['in file19.txt'])

  await changes.pathspec.fill('')
  await command.chooseVerb('Discard')
  await command.change('file10.txt').click()
  await expect(diff.lines('removed')).toContainText(['in file10.txt'])
  await scroll(2500)
  await expect(command.plan.getByRole('option', { selected: true })).toContainText(/file2\d/)
  await expect(command.bar).toContainText('18 files')
})

test('with whitespace ignored, only the shown lines are staged', async ({ repo, app }) => {
  const indented = (text: string) => text.replace(/^line/gm, '\tline')
  repo.commit({ 'a.txt': numbered(30) })
  repo.write({ 'a.txt': indented(numbered(30)).replace('line 5', 'five').replace('line 25', 'twenty-five') })
  await app.start()
  await app.diff.button('Ignore whitespace').click()
  await expect(app.diff.lines('added')).toHaveText(['five', 'twenty-five'])
  await app.diff.pickLine(/line 25$/)
  await app.diff.pickLine('twenty-five')
  await app.diff.button('Stage 2 lines').click()
  await expect.poll(() => repo.git('show', ':a.txt')).toBe(numbered(30).replace('line 25', '\ttwenty-five'))
})

test('other encodings, a change far into a line and converted text can be read', async ({ repo, app }) => {
  const hex = (digits: string) => Buffer.from(digits, 'hex')
  const wide = (text: string) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le')
  const page = (price: string) => `${'word '.repeat(500)}The price is ${price}.\n`
  repo.git('config', 'gui.encoding', 'cp1251')
  repo.git('config', 'diff.packed.textconv', 'gzip -dc')
  repo.commit({
    '.gitattributes': 'japan.txt encoding=shift_jis\nchina.txt encoding=gbk\n*.gz diff=packed\n',
    'china.txt': hex('b1b1bea90a'),
    'japan.txt': hex('938c8b9e0a'),
    'notes.gz': gzipSync('three\n'),
    'page.md': page('ten'),
    'russia.txt': hex('cceef1eae2e00a'),
    'wide.sql': wide('select 1'),
  })
  repo.write({
    'china.txt': hex('c9cfbaa30a'),
    'japan.txt': hex('91e58de30a'),
    'notes.gz': gzipSync('four\n'),
    'page.md': page('ninety'),
    'russia.txt': hex('ceecf1ea0a'),
    'wide.sql': wide('select 2'),
  })
  await app.start()
  await app.trust()
  const expected = {
    'china.txt': ['北京', '上海'],
    'japan.txt': ['東京', '大阪'],
    'notes.gz': ['three', 'four'],
    'page.md': ['The price is ten.', 'The price is ninety.'],
    'russia.txt': ['Москва', 'Омск'],
    'wide.sql': ['select 1', 'select 2'],
  }
  for (const [name, [removed, added]] of Object.entries(expected)) {
    await app.changes.row(name).click()
    await expect(app.diff.lines('removed').filter({ hasText: removed })).toBeInViewport()
    await expect(app.diff.lines('added').filter({ hasText: added })).toBeInViewport()
  }
})
