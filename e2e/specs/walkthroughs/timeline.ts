import { pathlight } from '../../../main/testing/cli'
import { expect } from '../../expect'
import { buildProject, editProject, type Walkthrough } from './project'

export const timeline: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  editProject(repo)
  pathlight(repo, ['run', 'git', 'add', 'src/ui'])
  repo.git('reset', '-q', '--hard', 'HEAD~')
  await app.start()
  const { timeline, diff, page } = app
  await app.notices.getByRole('button', { name: 'Show' }).waitFor()
  await timeline.toggle()
  await timeline.file('src/parse.ts').click()
  await expect(diff.keywords.first()).toBeVisible()
  await check('an outside command, and the notice of what it removed')
  await app.notices.getByRole('button', { name: 'Show' }).click()
  await timeline.view.getByRole('textbox', { name: 'Pathspec' }).fill('src/**/*.ts ')
  await expect(app.button('Use :(glob)')).toBeVisible()
  await check('an action against now, with advice')
  await app.button('Export as a script…').click()
  await check('the export of the timeline')
  await page.keyboard.press('Escape')
  await timeline.file('src/ui/list.ts').click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Uncommitted versions…' }).click()
  await expect(diff.pane).toContainText('bringing back this version')
  await check('the versions of a file')
}
