import { TestRepo } from '../../../main/testing/repo'
import { expect, test } from '../../fixtures'

test('discarding a file named like a pattern leaves its neighbours alone', async ({ repo, app }) => {
  repo.commit({ 'page[1].ts': 'old', 'page1.ts': 'old' })
  repo.write({ 'page[1].ts': 'new', 'page1.ts': 'new' })
  await app.start()
  await app.changes.press('Discard', 'page[1].ts')
  await app.command.expectChanges(['page[1].ts: index unchanged, working tree modify'])
  expect(repo.read('page[1].ts')).toBe('new')
  await app.command.run("git restore -- ':(literal)page[1].ts'")
  await expect.poll(() => repo.status()).toEqual([' M page1.ts'])
})

test('restore from a commit shows what it deletes, with a diff on click', async ({ repo, app }) => {
  repo.commit({ 'kept.c': 'first\n', 'gone.c': 'back\n' })
  repo.commit({ 'kept.c': 'second\n', 'gone.c': null, 'newer.c': 'a\n' })
  await app.start()
  await app.changes.pathspec.fill('*.c')
  await app.command.chooseVerb('Restore')
  await app.command.option('--source').fill('HEAD~1')
  await app.command.expectChanges([
    'gone.c: index unchanged, working tree add',
    'kept.c: index unchanged, working tree modify',
    'newer.c: index unchanged, working tree delete',
  ])
  await app.command.change('kept.c').click()
  await expect(app.diff.lines('added', app.diff.file('kept.c'))).toHaveText(['first'])

  await app.command.option('--overlay').check()
  await app.command.run("git restore '--source=HEAD~1' --overlay -- '*.c'")
  await expect.poll(() => repo.status()).toEqual([' M kept.c', '?? gone.c'])
})

test('the classic spelling has the same effect', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old' })
  repo.stage({ 'a.txt': 'new' })
  await app.start()
  await app.inSettings((dialog) => dialog.getByRole('radio', { name: 'checkout and reset' }).click())
  await app.command.chooseVerb('Unstage')
  await app.command.run('git reset -- .')
  await app.changes.press('Discard', 'a.txt')
  await app.command.run('git checkout -- a.txt')
  await expect.poll(() => repo.status()).toEqual([])
})

test('clean marks a nested repository and leaves it alone', async ({ repo, app }) => {
  repo.write({ 'out/a.o': 'a' })
  TestRepo.create(`${repo.root}/out/nested`).commit({ 'own.c': 'a' })
  await app.start()
  await app.command.chooseVerb('Clean')
  await app.command.expectChanges([
    'out/a.o: index unchanged, working tree delete',
    'out/nested: index unchanged, working tree unchanged. A nested repository; left alone',
  ])
  await app.command.run('git clean -f -d')
  await expect.poll(() => repo.status()).toEqual(['?? out/nested/'])
  await expect(app.command.text).toHaveText('git add -- .')
})

test('files are moved, stashed, committed by path and untracked from their forms', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' })
  repo.write({ 'b.txt': 'stash me', 'c.txt': 'commit me' })
  await app.start()
  const runOn = async (pattern: string, verb: string, fillIn: () => Promise<void>, text: string) => {
    await app.changes.pathspec.fill(pattern)
    await app.command.chooseVerb(verb)
    await fillIn()
    await app.command.run(text)
    await app.command.expectPlanDone()
  }
  await runOn('b.txt', 'Stash', () => app.command.option('-m').fill('Later'), 'git stash push -m Later -- b.txt')
  await runOn('c.txt', 'Commit', () => app.command.option('-m').fill('Just c'), "git commit -m 'Just c' -- c.txt")
  await runOn('a.*', 'Move', () => app.command.option('To').fill('z.txt'), 'git mv -- a.txt z.txt')
  await runOn('b.txt', 'Remove', () => app.command.option('--cached').check(), 'git rm --cached -- b.txt')
  expect(repo.status()).toEqual(['D  a.txt', 'D  b.txt', 'A  z.txt', '?? b.txt'])
  expect(repo.git('stash', 'list')).toContain('Later')
  expect(repo.subjects()[0]).toBe('Just c')
})

test('ignoring a file shows what else the rule would catch', async ({ repo, app }) => {
  repo.commit({ 'kept.log': 'a', '.gitignore': 'old' })
  repo.write({ 'a.log': 'a', 'deep/b.log': 'b' })
  await app.start()
  await app.changes.chooseInMenu('a.log', 'Ignore *.log')
  await expect(app.command.change('deep/b.log')).toContainText('Ignored from now on')
  await expect(app.command.change('kept.log')).toContainText('Tracked, so the rule has no effect')
  await app.command.run("printf '%s\\n' '' '*.log' >> .gitignore")
  await app.changes.expectFiles('Unstaged', ['.gitignore'])
  expect(repo.read('.gitignore')).toBe('old\n*.log\n')
})

test('a pasted command gets the same plan, advice and Run', async ({ repo, app }) => {
  repo.commit({ 'top.c': 'old', 'deep/a.c': 'old' })
  repo.stage({ 'top.c': 'new', 'deep/a.c': 'new' })
  await app.start()
  await app.command.type('$ git restore -s@ -SW **/*.c')
  await expect(app.command.bar).toContainText('A shell would expand the unquoted **/*.c')
  await app.button('Use :(glob)').click()
  await expect(app.command.bar).toContainText('2 files')
  await app.command.run()
  await app.command.expectChanges([
    'deep/a.c: index modify, working tree modify',
    'top.c: index modify, working tree modify',
  ])
  await app.command.run()
  await expect.poll(() => repo.status()).toEqual([])
})

test('a pasted command that needs a shell, or that Git rejects, does not run', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a' })
  await app.start()
  const reasons = {
    'git add -Au': "options '-A' and '-u' cannot be used together",
    'git add a.txt; touch made': 'touch',
    'git log | head': 'there are no pipes',
  }
  for (const [line, reason] of Object.entries(reasons)) {
    await app.command.type(line)
    await expect(app.command.bar).toContainText(reason)
    await expect(app.command.runButton).toBeDisabled()
    await app.page.keyboard.press('Enter')
  }
  expect(repo.status()).toEqual(['?? a.txt'])
})
