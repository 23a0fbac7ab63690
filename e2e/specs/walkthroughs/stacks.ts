import { commitEach, squashIn, stackUp } from '../../../main/testing/stacks'
import { Branches } from '../../drivers/branches'
import { Explain } from '../../drivers/explain'
import { Operations } from '../../drivers/operations'
import { expect } from '../../expect'
import type { Walkthrough } from './project'
import { checkDialog } from './refs'

export const stacks: Walkthrough = async ({ app, repo }, check) => {
  commitEach(repo, 'Start')
  stackUp(repo, { model: ['Add the model', 'Test the model'], api: ['Add the API'] })
  repo.commit({ 'Add the API': 'paged\n' }, 'Page the API')
  stackUp(repo, { spike: ['Try a cache'] })
  repo.git('switch', '-q', 'api')
  stackUp(repo, { ui: ['Add the list', 'fixup! Add the list'] })
  repo.branchOff('docs', { docs: '' })
  repo.git('switch', '-q', 'main')
  squashIn(repo, 'main..model', 'The model')
  repo.git('switch', '-q', 'ui')
  await app.start()
  const [branches, operations] = [new Branches(app.page), new Operations(app.page)]
  await app.command.enter('git rebase -i --keep-base main')
  await operations.line('Add the API').handle.press('d')
  await operations.line('Add the list').handle.press('b')
  await app.page.keyboard.press('x')
  await app.page.keyboard.type('make test')
  await branches.dialog.getByRole('checkbox', { name: 'model' }).uncheck()
  await operations.line('Page the API').handle.focus()
  await expect(operations.line('Page the API').row).toContainText('Will conflict')
  await checkDialog(app, check)

  await branches.choose('api', 'Restack')
  await expect.poll(() => new Explain(app.page).commits('After')).toContain('Try a cache, new, Branch spike')
  await check('the plan of a restack')
}
