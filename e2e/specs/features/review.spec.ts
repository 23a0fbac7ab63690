import { readFileSync, readdirSync } from 'node:fs'
import { commitAs, mailsOf, replyTo } from '../../../main/testing/mail'
import { TestRepo } from '../../../main/testing/repo'
import { Review } from '../../drivers/review'
import { Tabs } from '../../drivers/tabs'
import { expect, test } from '../../fixtures'

function sendSeries(repo: TestRepo, line: string, ...options: string[]) {
  repo.git('switch', '-qC', 'topic')
  commitAs(repo, 'Speed up the parser', { 'src/parse.c': `one\n${line}\nthree\n`, 'docs/parse.md': 'Faster.\n' })
  commitAs(repo, 'Describe the format', { 'docs/format.md': 'The format. \n' })
  commitAs(repo, 'Add a lexer', { 'src/deep/lex.c': 'lex\n' })
  const mails = mailsOf(repo, 'main', '--cover-letter', '--thread', ...options)
  repo.git('switch', '-q', 'main')
  return mails.map((mail) => mail.replace('*** SUBJECT HERE ***', 'Parser work'))
}

test('a dropped mailbox is triaged by pathspec and reviewed from the keyboard, and the review is kept', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ 'src/parse.c': 'one\ntwo\nthree\n' })
  const mails = sendSeries(repo, 'quick')
  const reply = replyTo(mails[0], 'T <t@example.com>', '<img src="x.png">\n\nTested-by: T <t@example.com>')
  new TestRepo(scratch).write({ 'thread.mbox': [...mails, reply].join('') })
  await app.start()
  await expect(app.changes.pathspec).toBeVisible()
  await app.drop(`${scratch}/thread.mbox`)
  let review = new Review(app.page)
  await expect(review.rows).toHaveText([
    /^Parser work/,
    /Speed up the parserApplies.*\+1 trailer/,
    /Applies.*whitespace/,
    /Add a lexerApplies/,
  ])
  await expect(review.patch).toContainText('<img src="x.png">')

  await review.pathspec.fill('src/**/*.c')
  await expect(review.rows).toHaveCount(2)
  await app.button('Use :(glob)').click()
  await expect(review.rows).toHaveText([/2 of 3 patches/, /1 of 2 files/, /Add a lexer/])
  await app.button('Saved patterns').click()
  await app.page.getByLabel('Name for this pattern').fill('Sources')
  await app.button('Save').click()
  await expect(app.button('Sources 2')).toBeVisible()

  await review.row('Speed up').click()
  await expect(review.entries).toHaveText([/1 other file not shown/, /src\/parse.c/])
  await app.page.keyboard.press('n')
  await review.commentOn('quick', 'How much quicker?')
  await app.page.keyboard.press('v')
  await expect(app.diff.lines('added')).toHaveCount(0)
  for (const key of ['w', 'j']) await app.page.keyboard.press(key)
  await review.expectShown('Add a lexer')
  await app.page.keyboard.press('a')
  await expect(review.row('Add a lexer').getByRole('img', { name: 'Accepted' })).toBeVisible()

  await app.restart()
  review = new Review(app.page)
  await review.show()
  // A drop is lost if the element under it is replaced at that moment.
  await expect(review.rows).toHaveText([/^Parser work/, /Applies/, /Applies/, /Applies/])
  await app.drop(`${scratch}/thread.mbox`)
  await expect(app.notices).toContainText('5 here already')
  await review.row('Speed up').click()
  await expect(app.button('Needs work')).toHaveAttribute('aria-pressed', 'true')
  await expect(review.entries.getByLabel('Viewed src/parse.c')).toBeChecked()
  await app.page.keyboard.press('n')
  await expect(app.diff.lines('added')).toHaveText(['Faster.'])
  await app.page.keyboard.press('c')
  await app.page.keyboard.press('n')
  await expect(review.entries.filter({ hasText: 'parse.c' })).toHaveAttribute('aria-selected', 'true')
  await app.diff.pane.getByLabel('Viewed src/parse.c').uncheck()
  await expect(app.diff.pane.getByRole('textbox', { name: 'Comment' })).toHaveValue('How much quicker?')
  await review.choose('Export a reply')
  await app.page.getByRole('dialog').getByRole('button', { name: 'Save…' }).click()
  await app.desktop.answerFileDialog('Save the review', `${scratch}/reply.eml`)
  await expect(app.notices).toContainText('Saved as')
  expect(readFileSync(`${scratch}/reply.eml`, 'utf8')).toMatch(/In-Reply-To:[^]*> \+quick\r\n\r\nHow much quicker\?/)
})

test('pasted versions are compared, and the newer is applied through a conflict and undone', async ({ repo, app }) => {
  repo.commit({ 'src/parse.c': 'one\ntwo\nthree\n' }, 'Base')
  const v1 = sendSeries(repo, 'quick', '--no-thread')
  const v2 = sendSeries(repo, 'quicker', '-v2')
  repo.commit({ 'src/parse.c': 'one\nours\nthree\n' }, 'Ours')
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await app.paste('No patch at all')
  await expect(review.list).toContainText('neither mail nor a diff')
  await app.paste([...v2, ...v1].join(''))
  await expect(review.rows).toHaveText([/Parser workv2/, /Conflicts/, /Applies/, /Applies/, /v1, superseded/])
  await review.row('Describe the format').click()
  await review.entries.filter({ hasText: 'format.md' }).click()
  await expect(app.diff.pane.getByRole('row').filter({ hasText: 'The format.' })).toContainText('trailing whitespace')
  await app.button('Since v1').click()
  await expect(review.patch).toContainText('++quicker')
  await review.list.getByLabel('Try on').fill('main~1')
  await app.page.keyboard.press('Enter')
  await expect(review.row('Speed up')).toContainText('Applies')

  await app.button('Apply…').click()
  await app.dialog.getByLabel('Reviewed-by').check()
  await app.dialog.getByLabel('Describe the format').uncheck()
  await app.button('Preview').click()
  await expect(app.command.change('src/parse.c')).toContainText('Conflict')
  await app.command.run()
  await expect(app.page.getByRole('button', { name: 'Abort' })).toBeVisible()
  repo.stage({ 'src/parse.c': 'resolved\n' })
  await app.button('Continue').click()
  await expect.poll(() => repo.subjects()).toEqual(['Add a lexer', 'Speed up the parser', 'Ours', 'Base'])
  expect(repo.git('log', '-1', '--format=%an %(trailers:key=Reviewed-by)')).toContain('Ada Author Reviewed-by: Test')
})

test('a branch is reviewed, applied to a new branch and undone, and commits are exported', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ 'src/parse.c': 'one\ntwo\nthree\n' }, 'Base')
  sendSeries(repo, 'quick')
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await app.button('A branch or range…').click()
  await app.dialog.getByLabel('Commits').fill('topic')
  await app.dialog.getByRole('button', { name: 'Review' }).click()
  await review.expectShown('topic')
  await app.page.keyboard.press('Shift+A')
  await app.dialog.getByRole('radio', { name: 'A new branch' }).click()
  await app.button('Preview').click()
  await expect(app.command.plan).toContainText('Creates the branch review/topic')
  await app.command.run()
  await expect(review.row('Add a lexer')).toBeVisible()
  await expect.poll(() => repo.subjects().length).toBe(4)
  await app.timeline.step('Undo')
  await expect.poll(() => repo.git('branch', '--format=%(refname:short)%(HEAD)')).toBe('main*\ntopic \n')

  await app.menu('export-patches')
  await app.dialog.getByLabel('Commits').fill('main..topic')
  await app.dialog.getByLabel('Version').fill('3')
  await app.dialog.getByLabel('With a cover letter').check()
  await app.dialog.getByLabel('Cover letter', { exact: true }).fill('Parser work')
  await app.button('Preview').click()
  await expect(app.command.plan).toContainText('Writes 4 files')
  await app.command.run()
  await expect(app.notices).toContainText('Export patches')
  expect(readdirSync(`${scratch}/project-patches`)[0]).toBe('v3-0000-cover-letter.patch')
})

test('patches that are chosen for one repository do not go into the one that is shown meanwhile', async ({
  repo,
  app,
  scratch,
}) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.commit({ 'src/parse.c': 'one\ntwo\nthree\n' })
  const [, late, wanted] = sendSeries(repo, 'quick')
  new TestRepo(scratch).write({ 'late.patch': late, 'wanted.patch': wanted })
  await app.start(other.root)
  const [tabs, review] = [new Tabs(app.page), new Review(app.page)]
  await expect(app.changes.pathspec).toBeVisible()
  await app.drop(repo.root)
  await tabs.expectShown('project')
  await review.show()

  await app.button('Files…').click()
  await app.desktop.expectFileDialog('Import patches')
  await app.menu('previous-repository')
  await tabs.expectShown('other')
  await app.desktop.answerFileDialog('Import patches', `${scratch}/late.patch`)

  await app.drop(`${scratch}/wanted.patch`)
  await expect(review.row('Describe the format').last()).toBeVisible()
  await expect(review.row('Speed up the parser')).toHaveCount(0)
})
