import { expect } from '../../expect'
import { buildProject, source, type Walkthrough } from './project'

export const absorbing: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  repo.commit({ 'src/count.ts': source(1), 'notes.md': 'Notes.\n' }, 'Count the words')
  const fixed = source(4).replace('40 words', 'forty words').replace('text.trim()', 'text.trimEnd()')
  repo.stage({ 'src/parse.ts': fixed, 'src/count.ts': source(1).replace('parse1', 'count'), 'new.txt': 'new\n' })
  await app.start()
  await app.button('Absorb…').click()
  await expect(app.dialog).toContainText('rebase')
  await check('the targets of absorb')
  await app.dialog.getByLabel('Commit for src/count.ts:4').selectOption({ index: 2 })
  await expect(app.dialog).toContainText('likely to conflict')
  await check('a target that would conflict')
  await app.button('Absorb').click()
  await expect(app.command.plan).toContainText('Conflict')
  await check('the plan of absorb')
}
