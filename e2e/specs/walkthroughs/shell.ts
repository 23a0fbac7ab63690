import { TestRepo } from '../../main/testing/repo'
import { LESSONS } from '../../shared/features/learn/lessons'
import { Learn } from '../drivers/learn'
import { Palette } from '../drivers/palette'
import { Tabs } from '../drivers/tabs'
import { expect } from '../expect'
import type { Tour } from './project'
import { inDialog } from './refs'

export const firstStart: Tour = async ({ app, repo, scratch }, stop) => {
  await app.start(null)
  await stop('welcome')
  for (const name of ['Clone…', 'Create…']) {
    await app.button(name).click()
    await inDialog(app, stop)
  }
  repo.git('config', '--remove-section', 'user')
  repo.git('config', 'user.useConfigOnly', 'true')
  await app.drop(repo.root)
  await expect(app.page.getByText('No changes')).toBeVisible()
  await stop('an empty repository')
  await new Palette(app.page).search('')
  await stop('the palette')
  await app.page.keyboard.press('Escape')
  await app.button('Settings').click()
  await app.dialog.getByText('Make Git quicker').waitFor()
  await inDialog(app, stop)
  repo.stage({ 'a.txt': 'a\n' })
  await app.changes.commit('Start')
  await inDialog(app, stop)

  const other = TestRepo.create(`${scratch}/other`)
  await app.drop(other.root)
  await new Tabs(app.page).expectShown('other')
  await expect(app.page.getByText('No changes')).toBeVisible()
  other.remove()
  await expect(app.button('Try again')).toBeVisible()
  await stop('tabs, and a repository that is gone')
}

export const trust: Tour = async ({ app, repo }, stop) => {
  repo.git('config', 'core.sshCommand', 'ssh -i deploy-key')
  await app.start()
  await app.button('Trust and open').waitFor()
  await stop('the question of trust')
  await app.trust()
  await app.changes.pathspec.waitFor()
  await app.button('Settings').click()
  await app.button('Withdraw trust').scrollIntoViewIfNeeded()
  await inDialog(app, stop)
}

export const withoutGit: Tour = async ({ app, repo }, stop) => {
  repo.commit({ 'a.txt': 'a\n' })
  await app.start(repo.root, { PATHLIGHT_BACKEND: 'embedded' })
  await app.button('Without Git').click()
  await inDialog(app, stop)
  await app.command.type('git stash')
  await expect(app.command.bar).toContainText('This needs Git installed')
  await stop('a command that needs Git')
  await app.menu('close')
  await app.page.getByRole('list', { name: 'Recent repositories' }).waitFor()
  await stop('welcome back')
}

export const learning: Tour = async ({ app }, stop) => {
  await app.start(null)
  const learn = new Learn(app)
  const [{ id, steps }] = LESSONS
  await app.button('New to Git? Learn it here').click()
  await learn.row(id).waitFor()
  await stop('the lessons')
  await app.menu('playground')
  await learn.field.fill('src/**/*.ts ')
  await learn.view.getByRole('listbox', { name: 'Files' }).getByRole('option').first().click()
  await stop('the playground')
  await learn.open(id)
  await learn.press('hint')
  await stop('a lesson')
  await learn.type(...steps[0].answer)
  await expect(learn.guide).toContainText('Solved.')
  await stop('a solved step')
  await learn.press('Start over')
  await inDialog(app, stop)
}
