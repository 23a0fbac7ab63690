import type { TestRepo } from '../../../main/testing/repo'
import { openHistory } from '../../drivers/history'
import { Palette } from '../../drivers/palette'
import { expect, test } from '../../fixtures'

function buildHistory(repo: TestRepo) {
  repo.commit(
    { 'src/net/socket-pool.ts': `${'// filler\n'.repeat(100)}retry(1)\n`, 'notes.md': 'Retry later\n' },
    'Start',
  )
  repo.git('checkout', '-q', '-b', 'topic')
  repo.stage({ 'src/cache.ts': 'cache\n' })
  repo.git('commit', '-q', '-m', 'Fix the cache', '--author', 'Ann Lee <ann@example.com>')
  repo.git('checkout', '-q', 'main')
  repo.git('merge', '-q', '--no-ff', '-m', 'Join', 'topic')
  repo.git('tag', 'v1')
  repo.commit({ 'notes.md': 'Done\n' }, 'Fix the notes')
}

test('the palette goes to an unchanged file, to its blame and to its history', async ({ repo, app }) => {
  buildHistory(repo)
  const history = await openHistory(app)
  const palette = new Palette(app.page)
  await palette.search('sockpool')
  await app.page.keyboard.press('Shift+Enter')
  await expect(history.equivalent).toHaveText('git blame -- src/net/socket-pool.ts')
  await expect(history.blamed('filler').first()).toContainText('Start')

  await palette.search('notes.m')
  await app.page.keyboard.press('Enter')
  await expect(history.code).toHaveText(['Done'])
  await history.button('File history').click()
  await expect(history.subjects).toHaveText(['Fix the notes', 'Start'])

  await palette.search('history cache')
  await app.page.keyboard.press('Enter')
  await expect(history.subjects).toHaveText(['Fix the cache'])
})

test('one search takes words, an author, a date and paths, and a commit says what contains it', async ({
  repo,
  app,
}) => {
  buildHistory(repo)
  const history = await openHistory(app)
  await history.search('the fix')
  await expect(history.subjects).toHaveText(['Fix the notes', 'Fix the cache'])
  await history.choose(/^Search by/, 'author:')
  await expect(history.view.getByRole('searchbox')).toBeFocused()
  await app.page.keyboard.type('"ann lee" since:2001')
  await history.pathspec.fill('src')
  await expect(history.subjects).toHaveText(['Fix the cache'])
  await expect(history.equivalent).toContainText(
    /--all-match --grep=the --grep=fix .*--author=.*ann lee.* --since=2001-01-01T00:00:00 .* -- src/,
  )
  await expect(history.details).toContainText('main, topic · first tag v1')
  await history.search('since:then')
  await expect(history.view).toContainText("'then' is not a date.")

  await history.button('Go to HEAD').click()
  await expect(history.details).toContainText('main · in no tag')
  await history.toggle('Current')
  await history.button('First parent only').click()
  await expect(history.subjects).toHaveText(['Fix the notes', 'Join', 'Start'])
  await expect(history.equivalent).toHaveText('git log --graph --date-order --first-parent')
})

test('files are searched on disk and at a revision, narrowed by a pathspec', async ({ repo, app }) => {
  buildHistory(repo)
  const history = await openHistory(app)
  const matches = history.view.getByRole('listbox', { name: 'Matching lines' }).getByRole('option')
  await app.menu('search-files')
  await history.search('retry')
  await expect(matches).toHaveText(['src/net/socket-pool.ts', '101retry(1)'])
  await expect(history.line('retry(1)')).toBeInViewport()

  await history.view.getByLabel('Revision').fill('v1')
  await expect(history.commitCount).toHaveText('2 lines in 2 files')
  await matches.last().click()
  await app.page.keyboard.press('ArrowUp')
  await expect(history.code).toHaveText(['Retry later'])
  await history.pathspec.fill('src')
  await expect(history.commitCount).toHaveText('1 line in 1 file')
  await expect(history.equivalent).toHaveText('git grep -n -I -i -F -e retry v1 -- src')
  await history.button('Blame').click()
  await expect(history.blamed('retry(1)')).toBeInViewport()
  await history.button('Back').click()
  await expect(matches).toHaveCount(2)
})
