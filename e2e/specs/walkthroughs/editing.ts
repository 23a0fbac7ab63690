import { openHistory } from '../../drivers/history'
import { expect } from '../../expect'
import type { Walkthrough } from './project'

export const editing: Walkthrough = async ({ app, repo }, check) => {
  repo.commit({ 'a.ts': 'const a = 1\n' }, 'Start')
  repo.write({ 'a.ts': 'const a = 0\n' })
  repo.git('stash', '-q', '-m', 'An idea')
  repo.commit({ 'b.ts': 'const b = 2\n', 'b.md': '# B\n' }, 'Go on')
  repo.stage({ 'a.ts': 'const a = 3\n' })
  const history = await openHistory(app)
  await history.list.getByText('An idea').click()
  await expect(app.diff.line('a = 0')).toBeVisible()
  await check('a stash in the graph')
  await history.uncommitted.click()
  await expect(app.diff.line('a = 3')).toBeVisible()
  await check('the uncommitted changes in the graph')
  await history.list.press('f')
  await expect(app.dialog).toContainText('same files')
  await check('the choice of a commit')
  await app.page.keyboard.press('Escape')
  await history.select('Go on')
  for (const [key, name] of Object.entries({ r: 'Reword', a: 'Change the author', x: 'Split', m: 'Move', t: 'Take' })) {
    await history.list.press(key)
    await expect(app.dialog.getByRole('heading')).toContainText(name)
    await check(`the dialog ${name}`)
    await app.dialog.getByRole('button', { name: 'Cancel' }).click()
  }
}
