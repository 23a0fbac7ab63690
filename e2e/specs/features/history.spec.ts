import { execFileSync } from 'node:child_process'
import { importCommits } from '../../../main/testing/history'
import { TestRepo } from '../../../main/testing/repo'
import { openHistory } from '../../drivers/history'
import { expect, test } from '../../fixtures'

const CODE = 'const one = 1\nconst two = 2\nconst three = 3\nconst four = 4\n'

function buildHistory(repo: TestRepo) {
  repo.commit({ 'src/old.ts': CODE, 'top.ts': 'top\n', 'docs/gone.md': 'needle\n' }, 'Start')
  repo.git('tag', 'v1')
  repo.commit({ 'src/old.ts': null, 'src/new.ts': CODE, docs: null }, 'Rename')
  repo.git('checkout', '-q', '-b', 'topic')
  repo.stage({ 'src/new.ts': CODE.replace('2', '22') })
  repo.git('commit', '-q', '-m', 'Double the two', '--author', 'Ann <ann@example.com>')
  repo.git('checkout', '-q', 'main')
  repo.commit({ 'top.ts': 'changed\n' }, 'Change the top')
}

test('the graph follows the repository, and shows each commit with its files', async ({ repo, app }) => {
  const history = await openHistory(app)
  await expect(history.view).toContainText('No commits yet')
  buildHistory(repo)
  await expect(history.subjects).toHaveCount(4)
  await expect(history.commit('Change the top')).toHaveAccessibleName(/HEAD, on branch main/)
  await expect(history.commit('Start')).toHaveAccessibleName(/Tag v1/)
  await history.toggle('Current')
  await expect(history.subjects).toHaveText(['Change the top', 'Rename', 'Start'])

  await history.select('Change the top')
  await expect(app.diff.lines('added')).toHaveText(['changed'])
  await app.page.keyboard.press('ArrowDown')
  await expect(history.files).toHaveText(['docs/gone.md', 'src/new.ts'])
  await app.page.keyboard.press('Enter')
  await app.page.keyboard.press('ArrowDown')
  await expect(app.diff.pane).toContainText('Renamed from src/old.ts')

  await history.list.press('Shift+ArrowUp')
  await expect(history.details).toContainText('2 commits selected')
  await history.commit('Rename').click({ button: 'right' })
  await history.pick('Copy ids')
  await expect.poll(() => app.clipboard()).toBe(repo.git('rev-parse', 'HEAD', 'HEAD~').trim())

  repo.git('merge', '-q', '-m', 'Join', 'topic')
  repo.git('notes', 'add', '-m', 'Tested on Friday')
  await history.select('Join')
  await expect(history.details).toContainText('Tested on Friday')
  await expect(history.files).toHaveText(['src/new.ts'])
  await history.choose('Against parent 1', 'Parent 2')
  await expect(history.files).toHaveText(['top.ts'])

  await history.select('Change the top')
  await history.commit('Start').click({ modifiers: ['ControlOrMeta'] })
  await history.button('Commit actions').click()
  await expect(app.page.getByRole('menuitem', { name: /^Export as patches/ })).toBeDisabled()
})

test('a long history is moved through, keeps its place, and is forgotten with its repository', async ({
  repo,
  app,
  scratch,
}) => {
  const chain = (_, at) => ({ branch: 'main', parents: at > 0 ? [at - 1] : [], time: 1_700_000_000 + at })
  importCommits(repo, Array.from({ length: 3000 }, chain))
  const history = await openHistory(app)
  await expect(history.commitCount).toHaveText('3,000 commits')
  await history.list.press('End')
  await expect(history.selected).toHaveText('Commit 0')
  expect(await history.subjects.count()).toBeLessThan(60)

  repo.commit({}, 'One more')
  await expect(history.commitCount).toHaveText('3,001 commits')
  await expect(history.selected).toHaveText('Commit 0')
  await history.search('commit 1234')
  await expect(history.selected).toHaveText('Commit 1234')
  await app.page.keyboard.press('Escape')
  await expect(history.commit('Commit 1235')).toBeInViewport()
  await history.button('Go to HEAD').click()
  await expect(history.commit('One more')).toBeInViewport()

  await history.search('"commit 99"')
  // A drop is lost if the row under it is replaced at that moment.
  await expect(history.commitCount).toHaveText('11 commits')
  TestRepo.create(`${scratch}/other`).commit({}, 'Elsewhere')
  await app.drop(`${scratch}/other`)
  await expect(app.page).toHaveTitle(/^other/)
  await app.page.getByRole('region', { name: 'Command' }).waitFor()
  await app.menu('search-history')
  await expect(history.subjects).toHaveText(['Elsewhere'])
})

test('commits are found by author, content, id and pathspec, with advice', async ({ repo, app }) => {
  buildHistory(repo)
  const history = await openHistory(app)
  await history.search('author:ann')
  await expect(history.subjects).toHaveText(['Double the two'])
  await history.search('needle', 'Content')
  await expect(history.subjects).toHaveText(['Rename', 'Start'])
  await expect(history.equivalent).toHaveText('git log --date-order -Sneedle HEAD --branches --remotes --tags')
  await history.search('rev:topik', 'Commits')
  await expect(history.view).toContainText('Did you mean topic?')
  await history.search(repo.git('rev-parse', '--short', 'v1').trim())
  await expect(history.subjects).toHaveText(['Start'])

  await history.search('')
  await history.pathspec.fill('**/top.ts')
  await expect(history.view).toContainText('No commit matches')
  await history.button('Use :(glob)').click()
  await expect(history.subjects).toHaveText(['Change the top', 'Start'])

  await history.pathspec.fill('docs/g')
  await history.view.getByRole('option', { name: 'gone.md', exact: true }).click()
  await expect(history.subjects).toHaveText(['Rename', 'Start'])
  await expect(history.view.getByRole('list', { name: 'Elements' })).toHaveText('docs/gone.md1 file')
})

test('a file is followed through its rename and blamed, and revisions are compared', async ({ repo, app }) => {
  buildHistory(repo)
  const history = await openHistory(app)
  await history.select('Double the two')
  await expect(history.files).toHaveText(['src/new.ts'])
  await history.choose('File actions', 'File history')
  await expect(history.subjects).toHaveText(['Double the two', 'Rename', 'Start'])
  await expect(history.commit('Start')).toContainText('as src/old.ts')

  await history.choose('File actions', 'Blame')
  await expect(history.blamed('two = 22')).toContainText('Ann')
  await expect(history.view.locator('.hljs-keyword')).toHaveCount(4)
  await history.blamed('two = 22').click()
  await history.button('Blame before this change').click()
  await expect(history.code.nth(1)).toHaveText('const two = 2')
  await history.button('Show commit').click()
  await expect(history.selected).toHaveText('Start')
  await expect(app.diff.pane).toContainText('src/old.ts')
  await history.button('Back').click()
  await expect(history.blamed('two = 2')).toContainText('Start')

  await app.menu('compare')
  await history.compare('main', 'nowhere')
  await expect(history.view).toContainText("There is no branch, tag or commit 'nowhere'.")
  await history.compare('main', 'topic')
  await expect(history.files).toHaveText(['src/new.ts', 'top.ts'])
  await history.toggle('From the merge base')
  await expect(history.files).toHaveText(['src/new.ts'])
  await expect(history.equivalent).toHaveText('git diff main...topic')
  await history.button('1 commit').first().click()
  await expect(history.subjects).toHaveText(['Double the two'])
})

test("a folder is restored from a commit's tree, and part of it is exported", async ({ repo, app, scratch }) => {
  buildHistory(repo)
  const history = await openHistory(app)
  await history.select('Start')
  await history.choose('Commit actions', 'Browse files')
  await history.treeItem('docs').click()
  await history.treeItem('gone.md').click()
  await expect(history.code).toHaveText(['needle'])
  await app.page.keyboard.press('ArrowLeft')
  await history.button('Restore').click()
  await expect.poll(() => repo.status()).toEqual(['?? docs/gone.md'])

  await history.treeItem('top.ts').click()
  await history.button('Restore').click()
  await app.command.change('top.ts').click()
  await expect(app.diff.lines('added')).toHaveText(['top'])
  await app.command.run()
  await expect.poll(() => repo.read('top.ts')).toBe('top\n')
  await app.menu('show-history')

  await history.button('Export archive…').click()
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('**/*.ts')
  await app.dialog.getByRole('button', { name: 'Use :(glob)' }).click()
  await app.dialog.getByRole('button', { name: 'Choose…' }).click()
  await app.desktop.answerFileDialog('Save the archive', `${scratch}/code.tar`)
  await expect(app.dialog).toContainText('/code.tar')
  await app.button('Preview').click()
  await expect(app.command.change('src/old.ts')).toContainText('Into the archive')
  await app.command.run()
  await app.command.expectPlanDone()
  expect(execFileSync('tar', ['-tf', `${scratch}/code.tar`], { encoding: 'utf8' })).toBe('src/\nsrc/old.ts\ntop.ts\n')
})
