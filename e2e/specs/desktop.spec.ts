import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { Repository } from '../../main/session/repository'
import { TestRepo } from '../../main/testing/repo'
import { Tabs } from '../drivers/tabs'
import { expect, test } from '../fixtures'

test('each open repository keeps its place, and they and the window come back at the next start', async ({
  repo,
  app,
  scratch,
}) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.write({ 'a.c': 'a', 'b.c': 'b', 'c.h': 'c' })
  other.commit({ 'second.txt': 'a' })
  await app.start()
  let tabs = new Tabs(app.page)
  await app.changes.pathspec.fill('*.c')
  await app.changes.message.fill('For the first')
  await app.changes.row('b.c').locator('.path').click()
  await app.drop(other.root)
  await tabs.expectShown('other')
  await expect(app.changes.pathspec).toHaveValue('')
  await expect(app.changes.message).toHaveValue('')
  await app.menu('show-history')
  await expect(app.changes.message).toBeHidden()

  await app.menu('next-repository')
  await app.changes.expectFiles('Unstaged', ['a.c', 'b.c'])
  await expect(app.changes.row('b.c')).toHaveAttribute('aria-selected', 'true')
  await expect(app.changes.message).toHaveValue('For the first')
  await app.menu('previous-repository')
  await tabs.expectShown('other')
  await expect(app.changes.message).toBeHidden()

  const bounds = () => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())
  const placed = { x: 40, y: 50, width: 900, height: 600 }
  await app.electron.evaluate(({ BrowserWindow }, placed) => BrowserWindow.getAllWindows()[0].setBounds(placed), placed)
  await expect.poll(bounds).toEqual(placed)
  repo.write({ 'before-quitting': 'a' })
  await app.restart(null)
  tabs = new Tabs(app.page)
  await expect(tabs.all).toHaveText(['project', 'other'])
  await tabs.expectShown('other')
  expect(await bounds()).toEqual(placed)
  // A tab in the background gets points, also one that has not been shown since the start.
  const stored = await Repository.openHere(repo.root)
  const newestPoint = async () => (await stored.points())[0].title
  expect(await newestPoint()).toBe('Created before-quitting')
  repo.write({ unseen: 'a' })
  await expect.poll(newestPoint).toBe('Created unseen')
  await tabs.close('other')
  await expect(app.changes.message).toHaveValue('For the first')
  await expect(tabs.all).toHaveCount(0)
})

test('a run goes on in the background, and neither it nor a click queued behind it lands elsewhere', async ({
  repo,
  app,
  scratch,
}) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.stage({ 'a.txt': 'a' })
  repo.hook('pre-commit', `echo checking; for _ in $(seq 80); do [ -e '${scratch}/go' ] && break; sleep 1; done`)
  for (const each of [repo, other]) each.write({ 'same.txt': 'a', 'more.txt': 'a' })
  await app.start(other.root)
  const tabs = new Tabs(app.page)
  await app.changes.message.fill('Same words')
  await app.drop(repo.root)
  await tabs.expectShown('project')
  await app.changes.commit('Same words')
  await expect(app.command.output).toContainText('checking')
  await app.button('Close the output').click()
  await app.changes.press('Stage', 'same.txt')

  await tabs.show('other')
  await expect(tabs.tab('project').getByRole('img', { name: 'Working' })).toBeVisible()
  await app.changes.press('Stage', 'more.txt')
  await app.changes.expectFiles('Staged', ['more.txt'])
  await tabs.show('project')
  await expect(app.command.bar.getByRole('button', { name: 'Stop' })).toBeEnabled()
  await tabs.close('project')
  await expect(app.notices).toContainText('A command is running')

  await tabs.show('other')
  writeFileSync(`${scratch}/go`, '')
  await expect(tabs.tab('project').getByRole('img', { name: 'Commit: done.' })).toBeVisible()
  await expect(app.notices).toBeEmpty()
  await expect(app.changes.message).toHaveValue('Same words')
  expect(other.status()).toEqual(['A  more.txt', '?? same.txt'])
  await tabs.show('project')
  await expect(app.notices).toContainText('Commit: done.')
  await expect(app.changes.message).toHaveValue('')
  expect(repo.subjects()).toEqual(['Same words'])
})

test('the file menu leads to the editor and the history, and the terminal starts at the root', async ({
  repo,
  app,
  scratch,
}) => {
  const program = `${scratch}/my program`
  writeFileSync(program, `#!/bin/sh\necho "$PWD $*" > '${scratch}/started'\n`)
  chmodSync(program, 0o755)
  writeFileSync(`${scratch}/started`, '')
  const started = () => readFileSync(`${scratch}/started`, 'utf8').trim()
  repo.commit({ '-n.txt': 'old\n' }, 'The first version')
  repo.write({ '-n.txt': 'new\n' })
  await app.start()
  await app.inSettings(async (dialog) => {
    await dialog.getByLabel('Editor').fill(`${scratch}/missing`)
    await dialog.getByLabel('Terminal').fill(program)
  })
  await app.menu('open-editor')
  await expect(app.notices).toContainText(`The editor in Settings, ${scratch}/missing, was not found.`)
  await app.menu('open-terminal')
  await expect.poll(started).toBe(repo.root)
  await app.inSettings((dialog) => dialog.getByLabel('Editor').fill(`"${program}" --new`))
  await app.changes.chooseInMenu('-n.txt', 'Open in editor')
  await expect.poll(started).toContain(` --new ${repo.root}/-n.txt`)
  await app.changes.chooseInMenu('-n.txt', 'File history')
  await expect(app.page.getByText('The first version').first()).toBeVisible()
})
