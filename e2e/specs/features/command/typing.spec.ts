import { readFileSync } from 'node:fs'
import { TestRepo } from '../../../../main/testing/repo'
import { Tabs } from '../../../drivers/tabs'
import { expect, test } from '../../../fixtures'

test('completions, an alias, a correction, and pasted lines as one step', async ({ app, repo }) => {
  repo.commit({ 'src/a b.txt': 'a\n' })
  repo.git('branch', 'topic')
  repo.git('config', 'alias.co', 'checkout')
  repo.write({ 'src/a b.txt': 'changed\n' })
  await app.start()
  const { command, page } = app
  await command.type('git ')
  await page.keyboard.type('sta')
  await expect(command.completions).toContainText(['stash', 'status'])
  await page.keyboard.press('Escape')
  await expect(command.completions).toHaveCount(0)
  await command.type('git ')
  for (const [start, whole] of [
    ['rest', 'restore '],
    ['--stag', '--staged '],
    ['sr', "'src/a b.txt' "],
  ]) {
    const before = await command.field.inputValue()
    await page.keyboard.type(start)
    await page.keyboard.press('Tab')
    await expect(command.field).toHaveValue(before + whole)
  }
  await command.type('git co ')
  await page.keyboard.type('t')
  await expect(command.completions).toHaveText(['topic'])
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(command.field).toHaveValue('git co topic ')
  await expect(command.bar).toContainText('co is your alias for checkout')

  await command.type('git stauts -s')
  await command.bar.getByRole('list', { name: 'Corrections' }).getByRole('button', { name: 'git status -s' }).click()
  await expect(command.field).toHaveValue('git status -s')

  const lines = '$ git add src  # stage it\n$ git commit -m Pasted\n'
  await command.type('')
  await app.paste(lines)
  await expect(command.field).toHaveValue(lines)
  await expect(command.bar).toContainText('Exact preview')
  await command.bar.getByRole('button', { name: '1 file' }).click()
  await expect(command.plan).toContainText('main')
  await command.run()
  await command.expectPlanDone()
  expect(repo.subjects()[0]).toBe('Pasted')
  await app.timeline.step('Undo')
  expect(repo.status()).toEqual([' M src/a b.txt'])
})

test('Up recalls this repository’s commands after a restart, but none with a secret', async ({
  app,
  repo,
  scratch,
}) => {
  repo.commit({ 'a.txt': 'a\n' })
  await app.start()
  for (const line of ['git status', 'git log --grep https://me:hunter2@example.invalid/', 'git branch']) {
    await app.command.enter(line)
    await expect(app.command.output.getByRole('heading')).toContainText(line.slice(0, 7))
  }
  await app.restart()
  expect(readFileSync(`${app.userData}/commands.json`, 'utf8')).not.toContain('hunter2')
  const { command, page } = app
  await command.type('git dra')
  for (const [key, line] of [
    ['Up', 'git branch'],
    ['Up', 'git status'],
    ['Down', 'git branch'],
    ['Down', 'git dra'],
  ]) {
    await page.keyboard.press(`Arrow${key}`)
    await expect(command.field).toHaveValue(line)
  }
  await app.drop(TestRepo.create(`${scratch}/other`).root)
  await new Tabs(page).expectShown('other')
  await command.enter('git tag')
  await expect(command.output).toContainText('Git printed nothing')
  await command.type('')
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('ArrowUp')
  await expect(command.field).toHaveValue('git tag')
})
