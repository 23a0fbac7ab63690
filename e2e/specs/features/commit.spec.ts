import { spawnSync } from 'node:child_process'
import { hasGpg, LOCKED_KEY } from '../../../main/testing/gpg'
import { Branches } from '../../drivers/branches'
import { Operations } from '../../drivers/operations'
import { expect, test } from '../../fixtures'

const messageOf = (repo, revision = 'HEAD') => repo.git('log', '-1', '--format=%B', revision).trimEnd()

test('a message starts from the template, is wrapped and completed, and Ctrl+Enter commits it', async ({
  repo,
  app,
}) => {
  repo.commit({ 'other.txt': '1' }, 'Earlier')
  repo.git('commit', '--allow-empty', '-m', 'Hers', '--author=Ann Lee <ann@example.com>')
  repo.stage({ 'a.txt': 'a' })
  repo.write({ 'other.txt': null, '.git/template': '\ufeffarea: \r\n\r\n# Say why\r\n' })
  repo.git('config', 'commit.template', '.git/template')
  repo.hook('pre-commit', 'exit 1')
  await app.start()
  const { changes, page } = app
  const { message } = changes
  await expect(message).toHaveValue('area: \n\n# Say why')
  await message.press('ControlOrMeta+Enter')
  await expect(app.notices).toContainText('Fill in the template first.')
  await expect(app.button('Commit to main')).toBeDisabled()
  await page.keyboard.type('Fix')
  await expect(message).toHaveValue('area: Fix\n\n# Say why')

  const words = (count: number) => 'word '.repeat(count).trim()
  await message.fill(`#41 Fix\n\n# Say why\n${words(16)}\n\n`)
  await page.keyboard.type('co')
  await expect(changes.completions).toHaveText(['Co-authored-by'])
  await page.keyboard.press('Tab')
  await expect(changes.completions).toHaveText(['Ann Lee <ann@example.com>'])
  await page.keyboard.press('Tab')
  await changes.messageOption('Sign off')
  await changes.messageOption('Skip hooks once')
  await changes.messageOption('Rewrap')
  const body = `${words(14)}\n${words(2)}\n\nCo-authored-by: Ann Lee <ann@example.com>`
  await expect(message).toHaveValue(`#41 Fix\n\n# Say why\n${body}`)
  await expect(message).toBeFocused()

  await (await changes.rowButton('Stage', 'other.txt')).hover()
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(message).toHaveValue('area: \n\n# Say why')
  expect(messageOf(repo)).toBe(`#41 Fix\n\n${body}\nSigned-off-by: Test <test@example.com>`)
  expect(repo.status()).toEqual([' D other.txt'])
  await expect(page.getByText('Skips hooks', { exact: true })).toBeHidden()

  await app.button('Earlier messages').click()
  await page.getByRole('menuitem', { name: 'Earlier' }).click()
  await expect(message).toHaveValue('Earlier')
})

test('the hook’s text is committed once, an amend leaves out a file, and Settings changes the identity', async ({
  repo,
  app,
}) => {
  repo.commit({ 'base.txt': '1' }, 'Base')
  repo.stage({ 'a.txt': 'a', 'stray.txt': 's' })
  repo.hook('prepare-commit-msg', 'touch .git/ran; { printf "ABC-1: "; cat "$1"; } >"$1.new"; mv "$1.new" "$1"')
  await app.start()
  const { changes, page } = app
  await changes.message.click()
  await expect(app.button('Start from prepare-commit-msg')).toBeVisible()
  expect(repo.exists('.git/ran')).toBe(false)
  await app.button('Start from prepare-commit-msg').click()
  await expect(changes.message).toHaveValue('ABC-1: ')
  await page.keyboard.type('Add')
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect.poll(() => repo.subjects()).toEqual(['ABC-1: Add', 'Base'])
  await expect(changes.message).toHaveValue('ABC-1: ')

  await app.button('Settings').click()
  await expect(app.dialog.getByRole('group', { name: 'Identity' })).toContainText('From user.email in .git/config')
  await app.button('Change…').click()
  await app.dialog.getByLabel('Name').fill('Renamed')
  await expect(app.dialog).toContainText('git config user.name Renamed')
  await app.button('Save').click()
  await expect.poll(() => repo.git('config', 'user.name')).toBe('Renamed\n')
  await app.command.expectIdle()

  await changes.message.click()
  await page.getByLabel('Amend').check()
  await expect(changes.message).toHaveValue('ABC-1: Add')
  await app.button('Take out stray.txt').click()
  await expect(app.button('Put back stray.txt')).toBeVisible()
  await changes.commit()
  await expect.poll(() => repo.git('show', '--name-only', '--format=%s %cn')).toBe('ABC-1: Add Renamed\n\na.txt\n')
  expect(repo.status()).toEqual(['?? stray.txt'])
})

test('Continue and a squash store the message that is shown, and a draft waits meanwhile', async ({ repo, app }) => {
  repo.commit({ a: '0\n', b: '0\n' }, 'Base')
  repo.branchOff('other', { a: 'other\n', b: 'other\n' })
  repo.commit({ a: 'mine\n' }, '#41 Fix the totals')
  repo.commit({ b: 'mine\n' }, '#42 Round them')
  await app.start()
  const [{ message }, operations] = [app.changes, new Operations(app.page)]
  await message.fill('A draft')
  repo.tryGit(['rebase', 'other'])
  repo.stage({ a: 'both\n' })
  await expect(message).toHaveValue('#41 Fix the totals')
  await message.fill('#41 Fix both totals')
  await app.page.reload()
  await expect(message).toHaveValue('#41 Fix both totals')
  await operations.button('Continue').click()
  await expect(app.command.plan).toBeVisible()
  await message.press('ControlOrMeta+Enter')
  await expect(message).toHaveValue('#42 Round them')
  await app.command.expectIdle()
  repo.stage({ b: 'both\n' })
  await expect(app.button('Commit and continue')).toBeEnabled()
  await message.press('ControlOrMeta+Enter')
  await expect(message).toHaveValue('A draft')
  expect(repo.subjects()).toEqual(['#42 Round them', '#41 Fix both totals', 'other 1', 'Base'])

  const branches = new Branches(app.page)
  await branches.show('History')
  await branches.choose(operations.commit('#42 Round them'), 'Squash into its parent')
  await branches.expectRan('Squash')
  await expect.poll(() => repo.subjects()).toEqual(['#41 Fix both totals', 'other 1', 'Base'])
  await expect.poll(() => messageOf(repo, 'main')).toBe('#41 Fix both totals\n\n#42 Round them')
})

test('when gpg has nowhere to ask for the passphrase, the failure says what to do', async ({ repo, app, scratch }) => {
  test.skip(!hasGpg)
  const env = { GNUPGHOME: scratch, GPG_TTY: '' }
  const inBash = (script: string) =>
    spawnSync('bash', ['-c', script], { cwd: repo.root, env: { ...process.env, ...env } })
  repo.stage({ a: 'a' })
  try {
    inBash(LOCKED_KEY)
    await app.start(repo.root, env)
    await app.changes.commit('Signed')
    await expect(app.page.getByRole('group', { name: 'What it means' })).toContainText('gpg had nowhere to ask')
    await app.changes.messageOption('Sign with your key')
    await app.changes.commit()
    await expect.poll(() => repo.subjects()).toEqual(['Signed'])
  } finally {
    inBash('gpgconf --kill gpg-agent')
  }
})
