import { mailsOf } from '../../../main/testing/mail'
import { rows, writeTopic } from '../../../main/testing/topics'
import { Branches } from '../../drivers/branches'
import { Review } from '../../drivers/review'
import { expect, test } from '../../fixtures'

const parts = (top: string, last: string) => ({
  'Name the tenth': { 'a.txt': top + rows({ 10: 'tenth' }) },
  'Add the lexer': { 'lex.c': `start\n${last}\nend\n` },
})

test('a branch is reviewed from its menu, and a rebase with an edit is a second round', async ({ repo, app }) => {
  repo.commit({ 'a.txt': rows() })
  writeTopic(repo, parts('', 'slow'))
  await app.start()
  const branches = new Branches(app.page)
  let review = new Review(app.page)
  await branches.choose('topic', 'Review')
  await review.expectShown('topic')
  await expect(review.patch).toContainText('the merge base with main')
  await review.entries.filter({ hasText: 'a.txt' }).click()
  await review.patch.getByRole('button', { name: 'Whole file' }).click()
  await review.commentOn('row 2', 'Far from the change')
  await review.entries.getByLabel('Viewed a.txt').check()
  await review.entries.filter({ hasText: 'lex.c' }).click()
  await review.commentOn('slow', 'Too slow')
  await review.entries.getByLabel('Viewed lex.c').check()
  await review.row('Name the tenth').click()
  await app.button('Accepted').click()

  repo.commit({ 'a.txt': `top\n${rows()}`, NEWS: 'news\n' })
  writeTopic(repo, parts('top\n', 'quick'))
  await expect(app.notices).toContainText('A new round to review: topic (v2)')
  await app.button('Go to v2').click()
  await expect(review.rows).toHaveText([/topicv2.*2 commits/, /Name the tenth/, /Add the lexer/])
  await expect(review.row('Name the tenth').getByRole('img', { name: 'Accepted' })).toBeVisible()
  await expect(review.entries.getByLabel('Viewed a.txt')).toBeChecked()
  await expect(review.entries.getByLabel('Viewed lex.c')).not.toBeChecked()
  await expect(review.comments).toHaveText([
    /a.txt, line 3.*Far from the change/,
    /Outdatedlex.c, line 2 of v1slowToo slow/,
  ])

  await app.button('Since my last review').click()
  await expect(review.changedLines).toHaveText([/slow/, /quick/])
  await review.commentOn('quick', 'Better')
  await app.page.getByRole('radio', { name: 'Range diff' }).click()
  await expect(review.patch).toContainText('2: Add the lexer')

  await app.quit()
  repo.git('branch', '-qD', 'topic')
  repo.collectGarbage()
  await app.start()
  review = new Review(app.page)
  await review.show()
  await expect(review.patch).toContainText('The branch has been deleted')
  await review.comments.filter({ hasText: 'Too slow' }).getByRole('button', { name: 'Delete the comment' }).click()
  await expect(review.comments).toHaveText([/Far from the change/, /lex.c, line 2quickBetter/])
  await review.goToRound('v1')
  await app.button('a.txt, line 2').click()
  await expect(review.patch.getByRole('textbox', { name: 'Comment' }).first()).toHaveValue('Far from the change')
})

test('a review of one version of a mailed series goes on in the next', async ({ repo, app }) => {
  repo.commit({ 'a.txt': rows() })
  writeTopic(repo, parts('', 'slow'))
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await app.paste(mailsOf(repo, 'main..topic').join(''))
  await review.entries.filter({ hasText: 'a.txt' }).click()
  await review.commentOn('tenth', 'Why this one?')
  await app.page.keyboard.press('a')

  repo.commit({ 'a.txt': `top\n${rows()}` })
  writeTopic(repo, parts('top\n', 'quick'))
  await app.paste(mailsOf(repo, 'main..topic', '-v2').join(''))
  await expect(review.comments).toHaveText([/a.txt, line 11tenthWhy this one/])
  await expect(app.button('Accepted')).toHaveAttribute('aria-pressed', 'true')
  await app.page.keyboard.press('s')
  await expect(review.changedLines).toHaveText([/slow/, /quick/])
})
