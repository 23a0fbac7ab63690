import { commitAs, mailsOf, replyTo } from '../../../main/testing/mail'
import type { TestRepo } from '../../../main/testing/repo'
import { Review } from '../../drivers/review'
import { expect } from '../../expect'
import { buildProject, source, type Walkthrough } from './project'
import { checkDialog } from './refs'

function series(repo: TestRepo, version: number) {
  repo.git('switch', '-qC', 'sent', 'main')
  commitAs(repo, 'Describe the format', { 'docs/format.md': 'The format. \n' })
  commitAs(repo, 'Speed up the parser', { 'src/parse.ts': source(4 + version), 'docs/parse.md': 'Faster.\n' })
  const mails = mailsOf(repo, 'main', '--cover-letter', '--thread', `-v${version}`)
  repo.git('switch', '-q', 'main')
  return mails.map((mail) => mail.replace('*** SUBJECT HERE ***', 'Parser work'))
}

export const review: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  const mails = [...series(repo, 2), ...series(repo, 1)]
  const reply = replyTo(mails[2], 'T <t@example.com>', '> Why it is needed.\n\nTested-by: T <t@example.com>')
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await check('an empty inbox')
  await app.button('A branch or range…').click()
  await checkDialog(app, check)
  await app.paste([...mails, reply].join(''))
  await expect(review.row('Speed up')).toContainText('Applies')
  await review.row('Speed up').click()
  await expect(review.patch).toContainText('Tested-by')
  await check('a message')
  await review.entries.filter({ hasText: 'parse.ts' }).click()
  await review.commentOn('parse6', 'How much quicker?')
  await app.page.keyboard.press('w')
  await check('a patch with a comment')
  await app.button('Since v1').click()
  await expect(review.patch).toContainText('changed')
  await check('two versions')
  await review.goToRound('v1')
  await review.row('Speed up').last().click()
  await review.entries.filter({ hasText: 'parse.ts' }).click()
  await review.commentOn('parse5', 'Is this needed?')
  await check('a superseded round')
  await app.button('Go to v2').click()
  await review.row('Speed up').click()
  await expect(review.comments).toHaveCount(2)
  await check('a list of comments')
  await app.button('Since my last review').click()
  await expect(review.changedLines.first()).toBeVisible()
  await check("the author's changes")
  await app.button('Apply…').click()
  await app.dialog.getByRole('radio', { name: 'A new worktree' }).click()
  await checkDialog(app, check)
  await app.menu('export-patches')
  await app.dialog.getByLabel('With a cover letter').check()
  await checkDialog(app, check)
}
