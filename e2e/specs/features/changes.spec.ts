import { execFileSync } from 'node:child_process'
import { Conflicts } from '../../drivers/conflicts'
import { expect, test } from '../../fixtures'

test('files are staged, unstaged and committed, and the timeline keeps what ran', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old', 'b.txt': 'old' })
  repo.write({ 'a.txt': 'new', 'b.txt': 'new' })
  await app.start()
  await app.command.run('git add -- .')
  await app.changes.expectFiles('Staged', ['a.txt', 'b.txt'])

  await (await app.changes.rowButton('Unstage', 'b.txt')).hover()
  await expect(app.command.text).toHaveText('git restore --staged -- b.txt')
  await app.changes.press('Unstage', 'b.txt')
  await app.changes.expectFiles('Staged', ['a.txt'])

  await app.changes.message.fill("Don't $(panic)")
  await app.changes.message.hover()
  await expect(app.command.text).toHaveText(`git commit -m "Don't \\$(panic)"`)
  await app.changes.commit()
  await expect(app.changes.message).toHaveValue('')
  expect(repo.subjects()[0]).toBe("Don't $(panic)")
  expect(repo.status()).toEqual([' M b.txt'])
  await app.timeline.toggle()
  await expect(app.timeline.rows).toContainText(['git commit', 'git restore --staged -- b.txt', 'git add -- .'])
  await expect(app.timeline.details).toContainText('1 file changed')
})

test('awkward names work from click to commit', async ({ repo, app }) => {
  const names = {
    '-n': '-n',
    ':(glob)*': ':(glob)*',
    'a b': 'a b',
    'caf\udce9.txt': 'caf\\xE9.txt',
    'it\'s "so"': 'it\'s "so"',
    'two\nlines': 'two␊lines',
  }
  repo.write({
    ...Object.fromEntries(Object.keys(names).map((name) => [name, `in ${name.length}\n`])),
    'left alone': 'a',
  })
  await app.start()
  for (const [name, shown] of Object.entries(names)) {
    await app.changes.row(shown).click()
    await expect(app.diff.lines('added', app.diff.file(shown))).toHaveText([`in ${name.length}`])
    await app.changes.press('Stage', shown)
    await app.changes.row(shown, 'Staged').waitFor()
  }
  await app.changes.commit('Awkward')
  await expect.poll(() => repo.status()).toEqual(['?? left alone'])
  expect(repo.git('ls-files', '-z').split('\0').slice(0, -1)).toEqual(Object.keys(names))
})

test('before the first commit, unstaging uses reset', async ({ repo, app }) => {
  repo.stage({ 'a.txt': 'a' })
  await app.start()
  await expect(app.page.getByText('No commits yet')).toBeVisible()
  await app.command.chooseVerb('Unstage')
  await app.command.run('git reset -- .')
  await expect.poll(() => repo.status()).toEqual(['?? a.txt'])
})

test('amend offers the last message and replaces the commit', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'a' }, 'First\n\n#1 is fixed')
  repo.stage({ 'b.txt': 'b' })
  await app.start()
  await app.page.getByLabel('Amend').check()
  await expect(app.changes.message).toHaveValue('First\n\n#1 is fixed')
  await app.changes.commit()
  await expect.poll(() => repo.status()).toEqual([])
  expect(repo.git('log', '--format=%B')).toBe('First\n\n#1 is fixed\n\n')
})

test('a failed hook shows its output, and the message outlasts a restart', async ({ repo, app }) => {
  repo.stage({ 'a.txt': 'a' })
  repo.hook('pre-commit', 'echo "lint: 3 problems" >&2; exit 1')
  await app.start()
  await app.changes.commit('Keep me')
  await expect(app.command.output).toContainText(/Failed.*lint: 3 problems/)
  expect(repo.subjects()).toEqual([])
  await app.restart()
  await expect(app.changes.message).toHaveValue('Keep me')
})

test('a hook that hangs shows its output and can be stopped', async ({ repo, app }) => {
  repo.stage({ 'a.txt': 'a' })
  repo.hook('pre-commit', 'echo waiting; sleep 600')
  await app.start()
  await app.changes.commit('Slow')
  await expect(app.command.output).toContainText('waiting')
  await app.button('Stop').click()
  await expect(app.command.output).toContainText('Stopped')
  await expect(app.changes.message).toHaveValue('Slow')
  expect(repo.exists('.git/index.lock')).toBe(false)
})

test('commits are signed as the user has configured', async ({ repo, app, scratch }) => {
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', `${scratch}/key`])
  for (const setting of [
    ['gpg.format', 'ssh'],
    ['user.signingKey', `${scratch}/key`],
    ['commit.gpgSign', 'true'],
  ])
    repo.git('config', ...setting)
  repo.stage({ 'a.txt': 'a' })
  await app.start()
  await app.changes.commit('Signed')
  await expect.poll(() => repo.subjects()).toEqual(['Signed'])
  expect(repo.git('cat-file', 'commit', 'HEAD')).toContain('BEGIN SSH SIGNATURE')
})

test('changes made outside the app appear by themselves', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'one\n', '.gitignore': 'build/\n' })
  repo.write({ 'build/out.js': 'a' })
  await app.start()
  await expect(app.page.getByText('No changes')).toBeVisible()
  repo.write({ 'a.txt': 'two\n', 'new/deep/b.txt': 'b' })
  await app.changes.expectFiles('Unstaged', ['a.txt', 'new/deep/b.txt'])
  repo.write({ 'a.txt': 'three\n' })
  await expect(app.diff.lines('added', app.diff.file('a.txt'))).toHaveText(['three'])
  repo.write({ 'new/deep/c.txt': 'c' })
  await app.changes.expectFiles('Unstaged', ['a.txt', 'new/deep/b.txt', 'new/deep/c.txt'])
  repo.git('add', 'new')
  await app.changes.expectFiles('Staged', ['new/deep/b.txt', 'new/deep/c.txt'])
  repo.write({ '.gitignore': '' })
  await app.changes.row('build/out.js').waitFor()
  repo.write({ 'build/later.js': 'a' })
  await expect(app.changes.row('build/later.js')).toBeVisible()
})

test('a filter never hides staged files without a count', async ({ repo, app }) => {
  repo.stage({ 'a.c': 'a', 'b.h': 'b', 'c.h': 'c' })
  await app.start()
  await app.changes.pathspec.fill('*.c')
  await expect(app.changes.section('Staged')).toContainText('2 hidden')
  await app.changes.show('Untracked')
  await expect(app.page.getByText('3 staged, not shown')).toBeVisible()
})

test('large counts leave room for the button of their section', async ({ repo, app }) => {
  repo.stage(Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`${at}.${at % 2 ? 'c' : 'h'}`, ''])))
  await app.start()
  await app.changes.pathspec.fill('*.c')
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(960, 680))
  await app.page.waitForFunction(() => innerWidth <= 960)
  await expect(app.button('Unstage these')).toBeInViewport({ ratio: 0.99 })
})

test('in the tree, a folder stands for the files shown in it', async ({ repo, app }) => {
  repo.write({ 'src/ui/a.ts': 'a', 'src/ui/b.ts': 'a', 'src/ui/c.css': 'a', 'top.ts': 'a' })
  await app.start()
  await app.button('Show as a tree').click()
  await app.changes.pathspec.fill('*.ts')
  await app.changes.expectFiles('Unstaged', ['src/ui/', 'src/ui/a.ts', 'src/ui/b.ts', 'top.ts'])
  await app.changes.row('src/ui/').click()
  await app.changes.expectFiles('Unstaged', ['src/ui/', 'top.ts'])
  await app.changes.press('Stage', 'src/ui/')
  await expect.poll(() => repo.status()).toEqual(['A  src/ui/a.ts', 'A  src/ui/b.ts', '?? src/ui/c.css', '?? top.ts'])
})

test('a long list holds only the rows in view, and the keyboard reaches its end', async ({ repo, app }) => {
  repo.write(
    Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`f${String(at).padStart(4, '0')}`, `${at}\n`])),
  )
  await app.start()
  await app.changes.row('f0000').waitFor()
  expect(await app.page.getByRole('treeitem').count()).toBeLessThan(60)
  await app.changes.pathspec.press('ArrowDown')
  await app.page.keyboard.press('End')
  await expect(app.diff.lines('added', app.diff.file('f2999'))).toHaveText(['2999'])
  await expect(app.command.text).toHaveText('git add -- f2999')
  await app.page.keyboard.press('Enter')
  await app.changes.expectFiles('Staged', ['f2999'])
  await expect(app.changes.row('f2998')).toHaveAttribute('aria-selected', 'true')
})

test('a conflict is listed, staged and committed with the message that Git prepared', async ({ repo, app }) => {
  repo.conflict('both.txt')
  await app.start()
  await expect(app.changes.row('both.txt', 'Conflicted')).toContainText('changed by both')
  const editor = new Conflicts(app.page)
  await expect(editor.lines.first()).toHaveText('<<<<<<< HEAD')
  repo.write({ 'both.txt': 'merged\n' })
  await editor.expectResult('merged\n')
  await app.changes.press('Stage', 'both.txt', 'Conflicted')
  await app.changes.expectFiles('Staged', ['both.txt'])
  await app.changes.commit()
  await expect.poll(() => repo.git('log', '-1', '--format=%B%p')).toMatch(/^Merge branch 'topic'\n\w+ \w+\n$/)
})

test('the command is quoted and copied for the chosen shell', async ({ repo, app }) => {
  repo.write({ "it's.txt": 'a' })
  await app.start()
  await app.changes.tick("it's.txt")
  const expected = { fish: "git add -- 'it\\'s.txt'", PowerShell: "git add -- 'it''s.txt'" }
  for (const [shell, text] of Object.entries(expected)) {
    await app.inSettings((dialog) => dialog.getByRole('radio', { name: shell }).click())
    await expect(app.command.text).toHaveText(text)
    await app.button('Copy').click()
    await expect.poll(() => app.clipboard()).toBe(text)
  }
})

test('menu shortcuts reach the window', async ({ repo, app }) => {
  test.skip(process.platform !== 'linux', 'Keys are sent through X11.')
  repo.write({ 'a.txt': 'a' })
  await app.start()
  await expect(app.command.bar).toContainText('1 file')
  await app.desktop.press('ctrl+Return')
  await app.changes.expectFiles('Staged', ['a.txt'])
  await app.desktop.press('ctrl+k')
  await expect(app.changes.message).toBeFocused()
  await app.page.keyboard.type('By keyboard')
  await app.desktop.press('ctrl+Return')
  await expect.poll(() => repo.subjects()).toEqual(['By keyboard'])
})

test('the theme can be light or dark', async ({ app }) => {
  await app.start()
  for (const [theme, colour] of [
    ['Dark', 'rgb(23, 25, 30)'],
    ['Light', 'rgb(255, 255, 255)'],
  ]) {
    await app.inSettings((dialog) => dialog.getByRole('radio', { name: theme }).click())
    await expect(app.page.locator('body')).toHaveCSS('background-color', colour)
  }
})

test('a click during a run waits its turn', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a', 'b.txt': 'b' })
  repo.hook('post-index-change', 'sleep 1')
  await app.start()
  await app.trust()
  await app.changes.press('Stage', 'a.txt')
  await app.changes.press('Stage', 'b.txt')
  await app.changes.expectFiles('Staged', ['a.txt', 'b.txt'])
})

test('ticking a file does not move the list', async ({ repo, app }) => {
  const names = ['first', 'second', 'third', 'fourth'].map((name) => `a/long/way/down/to/the/${name}.txt`)
  repo.write(Object.fromEntries(names.map((name) => [name, 'a'])))
  await app.start()
  const before = await app.changes.row(names[0]).boundingBox()
  for (const name of names) await app.changes.tick(name)
  expect(await app.changes.row(names[0]).boundingBox()).toEqual(before)
})
