import { commitAs, mailed, replyTo, rowDiff, rows } from '../../../main/testing/mail'
import { Review } from '../../drivers/review'
import { expect } from '../../expect'
import type { Walkthrough } from './project'
import { checkDialog } from './refs'

export const triage: Walkthrough = async ({ app, repo }, check) => {
  repo.commit({ a: rows(), CODEOWNERS: '* @core\n*.md @org/writers\n*.[ch] @nobody\n' })
  repo.git('switch', '-qc', 'guide')
  commitAs(repo, 'Describe the rows', { 'rows.md': 'Rows.\n' }, 'Bo Bauer <bo@example.com>')
  repo.git('switch', '-q', 'main')
  const unfit = mailed({ id: '1', subject: '[PATCH] [rows] Shout row three' }, rowDiff(3).replace(' row 2', ' other'))
  const mails = [
    unfit,
    replyTo(unfit, 'Rex <rex@example.com>', 'Nacked-by: Rex <rex@example.com>\nAcked-by: Bo <bo@example.com>'),
    mailed({ id: '2', subject: '[PATCH] Shout row six' }, rowDiff(6)),
    mailed({ id: '3', subject: '[GIT PULL] Louder rows' }, '  https://example.invalid/rows.git louder\n'),
  ]
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await app.button('A branch or range…').click()
  await app.dialog.getByRole('combobox').fill('guide')
  await app.page.keyboard.press('Enter')
  await expect(review.row('guide')).toContainText('Applies')
  await app.paste(mails.join(''))
  await expect(review.patch).toContainText('Does not fit')
  await app.button('Filter and sort').click()
  await app.page.getByLabel('Hide what is done').check()
  await check('rejects, and the filters')
  await app.page.keyboard.press('Escape')
  await app.button('Apply…').click()
  await app.dialog.getByLabel('Link', { exact: true }).check()
  await checkDialog(app, check)
  await review.choose('Export a reply')
  await checkDialog(app, check)
  await review.row('Louder').click()
  await app.button('Fetch…').click()
  await checkDialog(app, check)

  await review.row('row six').click()
  await app.page.keyboard.press('Control+a')
  await app.page.keyboard.press('t')
  await app.dialog.getByLabel('Command').fill('cat a && grep -q ROW a')
  await check('the question before a command')
  await app.button('Run their code').click()
  await expect(review.row('guide')).toContainText('Failed')
  await review.row('row three').click({ modifiers: ['Control'] })
  await review.row('Describe').click({ modifiers: ['Control'] })
  await expect(review.patch.getByRole('log')).toContainText('row 12')
  await check('results, and several selected rows')
  await review.list.getByRole('button', { name: 'More' }).click()
  await app.page.getByRole('menuitem', { name: 'Remove from the inbox' }).click()
  await checkDialog(app, check)
}
