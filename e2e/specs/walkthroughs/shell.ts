import { TestRepo } from '../../../main/testing/repo'
import { lessonNamed } from '../../../shared/features/learn/lessons'
import { Learn } from '../../drivers/learn'
import { Palette } from '../../drivers/palette'
import { Tabs } from '../../drivers/tabs'
import { expect } from '../../expect'
import type { Walkthrough } from './project'
import { checkDialog } from './refs'

export const firstStart: Walkthrough = async ({ app, repo, scratch }, check) => {
  await app.start(null)
  await check('welcome')
  for (const name of ['Clone…', 'Create…']) {
    await app.button(name).click()
    await checkDialog(app, check)
  }
  repo.git('config', '--remove-section', 'user')
  repo.git('config', 'user.useConfigOnly', 'true')
  await app.drop(repo.root)
  await expect(app.page.getByText('No changes')).toBeVisible()
  await check('an empty repository')
  await new Palette(app.page).search('')
  await check('the palette')
  await app.page.keyboard.press('Escape')
  await app.button('Settings').click()
  await app.dialog.getByText('Make Git quicker').waitFor()
  await checkDialog(app, check)
  repo.stage({ 'a.txt': 'a\n' })
  await app.changes.commit('Start')
  await checkDialog(app, check)

  const other = TestRepo.create(`${scratch}/other`)
  await app.drop(other.root)
  await new Tabs(app.page).expectShown('other')
  await expect(app.page.getByText('No changes')).toBeVisible()
  other.remove()
  await expect(app.button('Try again')).toBeVisible()
  await check('tabs, and a repository that is gone')
}

export const trust: Walkthrough = async ({ app, repo }, check) => {
  repo.git('config', 'core.sshCommand', 'ssh -i deploy-key')
  await app.start()
  await app.button('Trust and open').waitFor()
  await check('the trust prompt')
  await app.trust()
  await app.changes.pathspec.waitFor()
  await app.button('Settings').click()
  await app.button('Withdraw trust').scrollIntoViewIfNeeded()
  await checkDialog(app, check)
}

export const withoutGit: Walkthrough = async ({ app, repo }, check) => {
  repo.commit({ 'a.txt': 'a\n' })
  await app.start(repo.root, { PATHLIGHT_BACKEND: 'embedded' })
  await app.button('Without Git').click()
  await checkDialog(app, check)
  await app.command.type('git stash')
  await expect(app.command.bar).toContainText('This needs Git installed')
  await check('a command that needs Git')
  await app.menu('close')
  await app.page.getByRole('list', { name: 'Recent repositories' }).waitFor()
  await check('the welcome page with recent repositories')
}

export const learning: Walkthrough = async ({ app }, check) => {
  await app.start(null)
  const learn = new Learn(app)
  const { id, steps } = lessonNamed('first-commit')
  await app.button('New to Git? Learn it here').click()
  await learn.row(id).waitFor()
  await check('the lessons')
  await app.menu('playground')
  await learn.field.fill('src/**/*.ts ')
  await learn.view.getByRole('listbox', { name: 'Files' }).getByRole('option').first().click()
  await check('the playground')
  await learn.open(id)
  await learn.press('hint')
  await check('a lesson')
  await learn.type(...steps[0].answer)
  await expect(learn.guide).toContainText('Solved.')
  await check('a solved step')
  await learn.press('Start over')
  await checkDialog(app, check)
  await learn.open('looking')
  await learn.choose('bread.md')
  await learn.guide.getByRole('button', { name: 'untracked' }).click()
  await check('a question, and a term')
  await learn.open('pushing')
  await learn.type('git reset --hard origin/main')
  await expect(learn.guide).toContainText('no longer on main')
  await check('a mistake, and the graphs')
  const palette = new Palette(app.page)
  await palette.choose('want undo my last', 'undo my last commit')
  await expect(app.dialog).toContainText('Revert it')
  await checkDialog(app, check)
  await palette.choose('glossary', 'Show the glossary')
  await check('the glossary')
}
