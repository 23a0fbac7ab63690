import { execFileSync } from 'node:child_process'
import { History } from '../../../drivers/history'
import { expect, test } from '../../../fixtures'

test('a read shows Git’s output with its colours and links, and leaves no trace', async ({ app, repo }) => {
  repo.commit({ 'a.c': 'one\n', 'src/b.c': 'needle\n' }, 'First')
  repo.commit({ 'a.c': 'two\n' }, 'Second')
  repo.write({ 'a.c': 'three\n' })
  repo.git('remote', 'add', 'origin', 'https://me:hunter2@example.invalid/r.git')
  await app.start()
  const { command, page } = app
  const history = new History(page)
  await command.type('git status')
  await expect(command.bar).toContainText('Only reads')
  await expect(command.output).toBeHidden()
  await command.run()
  await expect(command.printed).toContainText('On branch main')
  await expect(command.printed.locator('.ansi-1').first()).toContainText('modified:')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await command.printed.getByRole('link', { name: 'a.c' }).click()
  await expect(app.diff.lines('added')).toHaveText(['three'])

  await command.enter('git log --oneline')
  await expect(command.printed.getByRole('link')).toHaveCount(2)
  await command.printed.focus()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(history.selected).toHaveText('First')

  await command.enter('git grep absent')
  await expect(command.output).toContainText('Git printed nothing. Exit status 1')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await command.enter('git remote -v')
  await expect(command.printed).toContainText('https://***@example.invalid')
  await command.enter('git branch')
  await app.button('Show branches').click()
  await expect(page.locator('#ref-tree')).toBeFocused()
  await command.enter('git show HEAD')
  await app.button('Show the commit').click()
  await expect(history.selected).toHaveText('Second')
  await expect(command.output).toBeHidden()
  expect(await page.evaluate(() => window.pathlight.call('journal', []))).toMatchObject({ value: [] })
})

test('a link leads to the version that was searched, and never to another file of that name', async ({ app, repo }) => {
  repo.commit({ 'a.c': 'the old needle\n', 'src/a.c': 'inner\n' })
  repo.commit({ 'a.c': 'new\n' })
  await app.start()
  const { command, page } = app
  await command.enter('git grep -n needle HEAD~1')
  await command.printed.getByRole('link', { name: 'a.c' }).click()
  await expect(page.getByText('the old needle')).toHaveCount(2)

  // The link of the commit shows that the line's links have been looked up.
  repo.write({ 'src/a.c': `${repo.git('rev-parse', 'HEAD')}` })
  await command.enter('git -C src grep .')
  await expect(command.printed.getByRole('link')).toHaveText([repo.git('rev-parse', 'HEAD').trim()])
})

test('pathspec advice repairs one word of a read, in a chain too', async ({ app, repo }) => {
  repo.commit({ 'a.c': 'needle\n', 'src/b.c': 'needle\n' })
  await app.start()
  const { command } = app
  await command.type("git --version && git grep -l needle -- '**/*.c' # all of them")
  await app.button('Use :(glob)').click()
  await expect(command.field).toHaveValue("git --version && git grep -l needle -- ':(glob)**/*.c' # all of them")
  await command.run()
  await expect(command.printed.getByRole('link')).toHaveText(['a.c', 'src/b.c'])
})

test('long output is cut, drawn in part, searched and copied whole', async ({ app, repo }) => {
  repo.commit({ 'long.txt': Array.from({ length: 120_000 }, (_, at) => `line ${at + 1}\n`).join('') })
  await app.start()
  const { command, page } = app
  await command.enter('git show HEAD:long.txt')
  await expect(command.output).toContainText('Cut off after 100,000 lines')
  await expect(command.printed).toContainText('line 1')
  expect(await command.printed.locator('.cm-line').count()).toBeLessThan(300)
  await page.keyboard.press('ControlOrMeta+F')
  await page.keyboard.type('line 9999')
  await expect(command.output).toContainText('1 of 11')
  await page.keyboard.press('Shift+Enter')
  await expect(command.printed.locator('.cm-line:has(.current)')).toHaveText('line 99999')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('ControlOrMeta+A')
  await page.keyboard.press('ControlOrMeta+C')
  await expect.poll(async () => (await app.clipboard()).split('\n').length).toBe(100_000)
  await page.keyboard.press('Escape')
  await expect(command.output).toBeHidden()
})

test('a read shows its lines as they come, and can be stopped', async ({ app, repo }) => {
  test.skip(process.platform === 'win32', 'It needs a named pipe.')
  repo.commit({ 'a.txt': 'a\n' })
  // Git waits for ever to read from it.
  execFileSync('mkfifo', [repo.path('.git/pipe')])
  await app.start()
  const { command } = app
  await command.enter('git --version && git grep -f .git/pipe')
  await expect(command.printed).toContainText('git version')
  await command.output.getByRole('button', { name: 'Stop' }).click()
  await expect(command.output).toContainText('Stopped after 1 line.')
})
