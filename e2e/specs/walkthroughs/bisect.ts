import { Bisect } from '../../drivers/bisect'
import { openHistory } from '../../drivers/history'
import { expect } from '../../expect'
import { buildProject, type Walkthrough } from './project'

export const bisecting: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  await openHistory(app)
  const bisect = new Bisect(app.page)
  await bisect.between('Take forty words', 'Add the parser')
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('src')
  await expect(app.dialog).toContainText('-- src')
  await check('the start of a bisection')
  await app.button('Start').click()
  await expect(bisect.suspects).toHaveCount(4)
  await check('a bisection')
  await bisect.button('Run a command…').click()
  await app.dialog.getByRole('textbox', { name: 'Command' }).fill('! grep parse4 src/parse.ts')
  await expect(app.dialog).toContainText('A preview never runs')
  await check('the command of a bisection')
  await app.button('Run without a preview').click()
  await expect(bisect.banner).toContainText('Found the first bad commit')
  await app.command.expectIdle()
  await check('the first bad commit')
  await app.timeline.step('Undo')
  await expect(bisect.banner).toContainText('4 commits')
  await app.command.expectIdle()
  repo.tryGit(['bisect', 'skip', 'v1.0..main^'])
  await expect(bisect.banner).toContainText('Only skipped')
  await check('only skipped commits')
}
