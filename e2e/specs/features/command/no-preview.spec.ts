import { TestRepo } from '../../../../main/testing/repo'
import { expect, test } from '../../../fixtures'

test('a shell alias runs only after consent, can be stopped, and lists what it changed', async ({ app, repo }) => {
  repo.commit({ 'a.txt': 'a\n' })
  repo.git('config', 'alias.mess', '!echo changed > a.txt && git branch made && echo Half $((1 + 1)) && sleep 600')
  await app.start()
  const { command, page, timeline } = app
  await command.type('git mess')
  await expect(command.bar).toContainText('No preview')
  await expect(command.bar).toContainText('mess is your alias for !echo changed')
  await page.keyboard.press('Enter')
  await expect(app.dialog).toContainText('Undo does not cover ignored files')
  await page.keyboard.press('Enter')
  await expect(app.dialog).toBeHidden()
  expect(repo.read('a.txt')).toBe('a\n')

  await command.enter('git mess')
  await app.button('Run without a preview').click()
  await expect(command.output).toContainText('Half 2')
  await command.bar.getByRole('button', { name: 'Stop' }).click()
  const changed = { name: 'What it changed' }
  await expect(command.output.getByRole('group', changed)).toContainText(/made.*a\.txt/s)
  await timeline.toggle()
  await timeline.row('git mess').click()
  await expect(timeline.details.getByRole('group', changed)).toContainText(/made.*a\.txt/s)
  await timeline.step('Undo')
  expect([repo.read('a.txt'), repo.git('branch', '--list', 'made')]).toEqual(['a\n', ''])
})

test('a preview asks the remote only when told to, and that runs nothing', async ({ app, repo, scratch }) => {
  const other = TestRepo.create(`${scratch}/other`)
  other.commit({ 'b.txt': 'b\n' })
  repo.commit({ 'a.txt': 'a\n' })
  repo.git('remote', 'add', 'origin', other.root)
  await app.start()
  const { command } = app
  await command.type('git fetch origin main:theirs && git tag fetched theirs')
  await app.button('Ask the remote and preview').click()
  await expect(command.plan).toContainText('theirs')
  await expect(command.runButton).toBeEnabled()
  expect(repo.git('branch', '--list', 'theirs')).toBe('')
  await command.run()
  await expect.poll(() => repo.git('rev-parse', 'fetched')).toBe(other.git('rev-parse', 'HEAD'))
})
