import { execFileSync } from 'node:child_process'
import { diverge } from '../../../main/testing/diverge'
import { TestRepo } from '../../../main/testing/repo'
import { Explain } from '../../drivers/explain'
import { expect, test } from '../../fixtures'

test('each word explains itself: shown, typed, in a dialog and in the timeline', async ({ repo, app }) => {
  repo.commit({ 'src/a.ts': 'old' })
  repo.write({ 'src/a.ts': 'new' })
  await app.start()
  const explain = new Explain(app.page)
  await app.page.getByLabel('Pathspec').fill(':(glob)**/*.ts')
  await expect(app.command.text).toHaveText("git add -- ':(glob)**/*.ts'")
  await explain.pointAt(app.command.text, '**/')
  await expect(explain.tooltip).toContainText(/any number of folders.*Quoted, or the shell would/)

  await app.command.bar.getByRole('button', { name: /^Verb/ }).focus()
  for (const key of ['Tab', 'ArrowRight']) await app.page.keyboard.press(key)
  await expect(explain.tooltip).toContainText('Stages: copies files')
  await app.page.keyboard.press('Escape')
  await expect(explain.tooltip).toBeHidden()

  await app.command.type('git restore -SW -s HEAD~0 src')
  await explain.pointAt(app.command.bar.getByRole('textbox'), 'W')
  await expect(explain.tooltip).toContainText('short for --worktree')
  for (const key of ['End', ...Array(5).fill('ArrowLeft')]) await app.page.keyboard.press(key)
  await expect(explain.tooltip).toContainText('Goes 0 commits back')

  await app.command.type('git add -u')
  await app.command.run()
  await expect(app.command.bar.getByRole('textbox')).toBeHidden()
  await app.timeline.toggle()
  await explain.pointAt(app.timeline.details.locator('code'), '-u')
  await expect(explain.tooltip).toContainText('but no new files')
  repo.stage({ 'src/a.ts': 'staged since' })
  const dialog = await app.timeline.ask('Undo')
  await explain.pointAt(dialog.locator('code'), 'add')
  await expect(dialog.getByRole('tooltip')).toContainText('Stages')
})

test('a plan has its picture, its graph and its other spellings', async ({ repo, app }) => {
  diverge(repo, { base: { a: '' }, ours: { b: '' }, theirs: { c: '' } })
  await app.start()
  const explain = new Explain(app.page)
  await app.command.type('git rebase topic')
  await app.command.bar.locator('.effect').click()
  await expect(explain.explanation.getByRole('img').first()).toHaveAccessibleName(
    'Working tree: 1 change. Index: 1 change. HEAD: moves',
  )
  await expect(explain.explanation).toContainText('This gives HEAD new commits from topic, and copies 1 file')
  await explain.tab('Graph')
  await expect.poll(() => explain.commits('Before')).toContain('Work on main, HEAD, on branch main')
  expect(await explain.commits('After')).toEqual(
    expect.arrayContaining(['Work on main, new, HEAD, on branch main', 'Work on main, on no branch']),
  )

  await app.command.type('git switch -c fix')
  await explain.tab('Spellings')
  await expect(explain.explanation).toContainText(/Same effect here.*git checkout -b fix.*Differences/)
  await app.button('Use this').click()
  await app.command.run('git checkout -b fix')
  await expect.poll(() => repo.git('branch', '--show-current')).toBe('fix\n')
})

test('errors come with their meaning and a fix, and the timeline exports as a script', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ '.gitignore': '*.log\n' })
  repo.write({ 'a.log': 'text' })
  repo.hook('pre-commit', 'echo Not today; exit 1')
  execFileSync('cp', ['-a', repo.root, `${scratch}/copy`])
  await app.start()
  const explain = new Explain(app.page)
  await app.command.type('git add a.log')
  await expect(explain.helpIn(app.command.bar)).toContainText('A rule says')
  await app.button('Stage it anyway').click()
  await expect.poll(() => repo.status()).toEqual(['A  a.log'])

  await app.command.expectIdle()
  await app.command.type('git commit -m Log')
  await app.command.run()
  await expect(explain.helpIn(app.command.output)).toContainText('a hook has stopped it')
  await app.button('Skip the hooks').click()
  await expect(app.notices).toContainText('Commit: 1 file')

  await app.timeline.toggle()
  await app.button('Export as a script…').click()
  await expect(app.dialog.getByLabel('Script', { exact: true })).toContainText('# 3. Commit')
  await app.dialog.getByRole('button', { name: 'Copy' }).click()
  await expect(app.button('Copied')).toBeVisible()
  execFileSync('bash', ['-c', await app.clipboard()], { cwd: `${scratch}/copy` })
  expect(new TestRepo(`${scratch}/copy`).git('rev-parse', 'HEAD')).toBe(repo.git('rev-parse', 'HEAD'))
})

test('in a small window, conflicts stay in sight between the banner and a plan', async ({ repo, app }) => {
  repo.conflict('a', 'b')
  await app.start()
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1024, 640))
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBeLessThanOrEqual(1024)
  await app.command.type('git merge --abort')
  await app.command.run()
  await expect(app.command.plan).toBeVisible()
  await expect(app.page.getByRole('region', { name: 'Conflicted' }).locator('.file-row').nth(1)).toBeInViewport({
    ratio: 0.95,
  })
})
