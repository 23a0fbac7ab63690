import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { TestRepo } from '../../main/testing/repo'
import { expect, test } from '../fixtures'

const programsIn = (app) => app.page.getByRole('list', { name: 'Programs that this repository names' })

test('a repository’s programs wait for trust, which is kept, asked for again, and withdrawn', async ({
  repo,
  app,
  scratch,
}) => {
  const ran = `${scratch}/ran`
  repo.commit({ 'a.txt': 'a', '.gitattributes': '*.txt filter=mark\n' })
  repo.write({ 'a.txt': 'b' })
  repo.git('config', 'core.fsmonitor', `echo monitor >> '${ran}'; false`)
  repo.git('config', 'filter.mark.clean', `echo filter >> '${ran}'; cat`)
  await app.start()
  await expect(programsIn(app).getByRole('listitem')).toHaveText([/core.fsmonitor.*echo monitor/, /filter.mark.clean/])
  const asked = await app.page.evaluate(() => window.pathlight.call('lastMessage', []))
  expect(asked.problem.message).toContain('not trusted')
  await app.restart(null)
  await expect(programsIn(app)).toBeVisible()
  expect(existsSync(ran)).toBe(false)

  await app.trust()
  await app.changes.expectFiles('Unstaged', ['a.txt'])
  expect(readFileSync(ran, 'utf8')).toMatch(/monitor[^]*filter/)
  await app.restart()
  await app.changes.message.fill('Half written')

  repo.git('config', 'filter.mark.clean', `echo changed >> '${ran}'; cat`)
  await expect(programsIn(app).getByRole('listitem')).toHaveText([/New.*echo changed/, /Trusted.*echo monitor/])
  await app.trust()
  await expect(app.changes.message).toHaveValue('Half written')
  await expect(app.notices).toBeEmpty()

  await app.inSettings((dialog) => dialog.getByRole('button', { name: 'Withdraw trust' }).click())
  await expect(programsIn(app).getByRole('listitem')).toHaveCount(2)
  await app.button('Close the repository').click()
  await expect(app.button('Open a repository…')).toBeVisible()
})

test('the user’s own programs ask nothing, and those of a repository that is staged as a submodule do', async ({
  repo,
  app,
  scratch,
}) => {
  const ran = `${scratch}/ran`
  writeFileSync(`${scratch}/global`, '[core]\nsshCommand = ssh -v\n[filter "own"]\nclean = cat\n')
  const nested = TestRepo.create(`${repo.root}/nested`)
  nested.commit({ a: 'a' })
  nested.git('config', 'core.fsmonitor', `echo >> '${ran}'; false`)
  await app.start(repo.root, { GIT_CONFIG_GLOBAL: `${scratch}/global` })
  await app.changes.expectFiles('Unstaged', ['nested'])
  await app.changes.pathspec.fill('nested')
  await app.command.run()
  await expect(programsIn(app)).toContainText('nested/.git/config')
  expect([existsSync(ran), repo.git('ls-files')]).toEqual([false, ''])
  await app.trust()
  await app.command.run()
  await app.changes.expectFiles('Staged', ['nested'])
  await app.timeline.step('Undo')
  expect(repo.git('ls-files')).toBe('')
})
