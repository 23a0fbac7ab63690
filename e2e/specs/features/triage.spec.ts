import { existsSync, readFileSync } from 'node:fs'
import { commitAs, mailed, replyTo, rowDiff, rowHunk, rows } from '../../../main/testing/mail'
import { Review } from '../../drivers/review'
import { expect, test } from '../../fixtures'

const DOCS = '--- /dev/null\n+++ b/docs/a.md\n@@ -0,0 +1 @@\n+Rows.\n'
const MAILS = [
  mailed({ id: '1', subject: '[PATCH] Shout three' }, rowDiff(3)),
  mailed({ id: '2', subject: '[PATCH] Describe six', from: 'Zoë <zoe@example.com>' }, rowDiff(6) + DOCS),
  mailed({ id: '3', subject: '[PATCH] Clash' }, rowDiff(9).replace('-row 9', '-other')),
]

test('the inbox is searched, filtered and sorted, and several rows are acted on at once', async ({ repo, app }) => {
  repo.commit({ a: rows(), CODEOWNERS: '* @core\n*.md @writers\n' }, 'Base')
  await app.start()
  let review = new Review(app.page)
  await review.show()
  await app.paste(MAILS.join(''))
  await expect(review.rows).toHaveText([/Shout threeApplies/, /Describe sixApplies/, /ClashConflicts/])
  await review.search.fill('zoe')
  await expect(review.rows).toHaveText([/Describe six/])
  await review.expectShown('Describe six')
  await review.search.fill('nobody')
  await app.button('Show everything').click()
  await review.expectShown('Shout three')
  await app.button('@writers 1').click()
  await expect(review.rows).toHaveText([/Describe six.*1 of 2 files/])
  await expect(review.entries).toHaveText([/1 other file not shown/, /a\.md/])
  await app.button('@writers 1').click()
  await review.filterBy('Status', 'Conflicts')
  await expect(review.rows).toHaveText([/Clash/])
  await app.button('Remove the filter Conflicts').click()
  await review.filterBy('Order', 'By title')
  await expect(review.rows).toHaveText([/Clash/, /Describe/, /Shout/])

  // A row with a fresh verdict stays until the user moves on.
  await app.button('Waiting for me 3').click()
  await review.row('Clash').click()
  await app.page.keyboard.press('r')
  await expect(app.button('Waiting for me 2')).toBeVisible()
  await expect(review.rows).toHaveCount(3)
  await app.page.keyboard.press('j')
  await expect(review.rows).toHaveText([/Describe/, /Shout/])
  await app.page.keyboard.press('Shift+ArrowDown')
  await expect(review.list).toContainText('2 selected')
  await app.page.keyboard.press('d')
  await app.button('Waiting for me 0').click()
  await expect(review.list.getByRole('img', { name: 'Deferred' })).toHaveCount(2)

  await app.button('Filter and sort').click()
  await app.page.getByLabel('Hide what is done').check()
  await app.page.keyboard.press('Escape')
  await review.row('Describe').click()
  await review.row('Shout').click({ modifiers: ['Control'] })
  await app.page.keyboard.press('Shift+A')
  await app.button('Preview').click()
  await app.command.run()
  await expect.poll(() => repo.subjects()).toEqual(['Shout three', 'Describe six', 'Base'])

  await app.restart()
  review = new Review(app.page)
  await review.show()
  await expect(review.list).not.toContainText('Shout')
  await app.button('Remove the filter Not done').click()
  await expect(review.rows).toHaveText([/ClashConflicts/, /sixAlready/, /threeAlready/])
  await review.row('Clash').click()
  await app.page.keyboard.press('Control+a')
  await review.list.getByRole('button', { name: 'More' }).click()
  await app.page.getByRole('menuitem', { name: 'Remove from the inbox' }).click()
  await app.dialog.getByRole('button', { name: 'Remove' }).click()
  await expect(review.list).toContainText('Nothing to review yet')
})

test('a command runs on a patch and on a branch after a question, can be stopped, and ends with the app', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ a: rows() })
  repo.git('switch', '-qc', 'topic')
  commitAs(repo, 'Whisper', { a: rows({ 5: 'five' }) })
  repo.git('switch', '-q', 'main')
  await app.start()
  let review = new Review(app.page)
  await review.show()
  await app.button('A branch or range…').click()
  await app.dialog.getByRole('combobox').fill('topic')
  await app.page.keyboard.press('Enter')
  await expect(review.row('topic')).toContainText('Applies')
  await app.paste(MAILS[0])
  await review.row('Shout').click()
  const run = async (command: string) => {
    await app.page.keyboard.press('t')
    await expect(app.dialog).toContainText('runs code by Ada Author on your computer')
    await app.dialog.getByLabel('Command').fill(command)
    await app.button('Run their code').click()
  }
  await app.page.keyboard.press('Control+a')
  await run('grep ROW a')
  await expect(review.row('Shout')).toContainText('Passed')
  await expect(review.row('topic')).toContainText('Failed')
  const output = () => review.patch.getByRole('log')
  await expect(output()).toHaveText('ROW 3')

  await run('echo begun; sleep 300')
  await expect(output()).toHaveText('begun')
  await review.patch.getByRole('button', { name: 'Stop' }).click()
  await expect(review.row('Shout')).toContainText('Stopped')
  await review.row('Shout').click()
  await run(`pwd | tee '${scratch}/folder'; sleep 300`)
  await expect(output()).toContainText('/work/')
  await app.restart()
  review = new Review(app.page)
  await review.show()
  await expect(review.row('Shout')).toContainText('Stopped')
  await expect(review.row('topic')).toContainText('Failed')
  expect(existsSync(readFileSync(`${scratch}/folder`, 'utf8').trim())).toBe(false)
})

test('a patch that does not fit shows its rejects and goes on with less context, and a pull request is fetched', async ({
  repo,
  app,
}) => {
  repo.commit({ a: rows({ 2: 'reworded' }) })
  const drifted = rowHunk(5).replace('-4,3 +4,3 @@\n', '-2,7 +2,7 @@\n row 2\n row 3\n')
  const patch = mailed({ id: 'p', subject: '[PATCH] Drifted' }, `--- a/a\n+++ b/a\n${drifted} row 7\n row 8\n`)
  const reply = replyTo(patch, 'R <r@example.com>', 'Nacked-by: R <r@example.com>\nAcked-by: Bo <bo@example.com>')
  const pull = mailed({ id: 'q', subject: '[GIT PULL] Louder' }, '  https://example.invalid/rows.git louder\n')
  repo.git('branch', 'louder')
  repo.git('config', `url.${repo.root}.insteadOf`, 'https://example.invalid/rows.git')
  repo.git('config', 'protocol.https.allow', 'never')
  await app.start()
  const review = new Review(app.page)
  await review.show()
  await app.paste(patch + reply + pull)
  await expect(review.rows).toHaveText([/DriftedConflicts.*nacked/, /louder from https:\/\/example.invalid\/rows.git/])
  await review.row('Louder').click()
  await app.button('Fetch…').click()
  await expect(app.dialog).toContainText('https://example.invalid/rows.git +louder:refs/remotes/pulled/louder')
  await app.dialog.getByRole('button', { name: 'Fetch' }).click()
  await expect.poll(() => repo.git('branch', '-r')).toContain('pulled/louder')

  await review.row('Drifted').click()
  await expect(review.patch.getByRole('figure')).toContainText('+ROW 5')
  await app.button('Apply…').click()
  await expect(app.dialog).toContainText('A reply objects')
  await app.dialog.getByRole('radio', { name: 'Less context' }).click()
  await app.dialog.getByLabel('1 from replies').uncheck()
  await app.dialog.getByLabel('Add Acked-by: Bo').check()
  await app.dialog.getByLabel('Link', { exact: true }).check()
  await app.dialog.getByLabel('Link to').fill('https://example.invalid/%s')
  await app.button('Preview').click()
  await app.command.run()
  await expect
    .poll(() => repo.git('log', '-1', '--format=%B').trim())
    .toBe('Drifted\n\nAcked-by: Bo <bo@example.com>\nLink: https://example.invalid/p@example.com')
})
