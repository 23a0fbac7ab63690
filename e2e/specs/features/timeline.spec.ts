import { pathlight } from '../../../main/testing/cli'
import { TestRepo } from '../../../main/testing/repo'
import type { App } from '../../drivers/app'
import { Tabs } from '../../drivers/tabs'
import { expect, test } from '../../fixtures'

const pointsOf = (repo: TestRepo) => pathlight(repo, ['timeline', '--json']).json.points

/** Makes a change, and waits until the window has recorded it. */
async function recorded(repo: TestRepo, change: () => void) {
  const [before] = pointsOf(repo)
  change()
  await expect.poll(() => pointsOf(repo)[0]?.id).not.toBe(before?.id)
}

async function runPlan(app: App, ...changes: string[]) {
  await app.command.expectChanges(changes)
  await app.command.run()
  await app.command.expectPlanDone()
}

const rewritten = (path: string) => `${path}: index unchanged, working tree modify`

test('work that a terminal destroys is offered back once, also from a tab in the background', async ({
  repo,
  app,
  scratch,
}) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.commit({ 'a.txt': 'old' })
  pathlight(repo, ['checkpoint'])
  await app.start()
  const { changes, timeline, notices } = app
  await changes.message.fill('Typing')
  await recorded(repo, () => repo.write({ 'a.txt': 'precious' }))
  repo.git('reset', '--hard')
  await expect(notices).toContainText(/Uncommitted work in a.txt was removed.*reset: moving to HEAD/)
  await expect(changes.message).toBeFocused()
  await notices.getByRole('button', { name: 'Bring back' }).click()
  await expect(app.command.text).toHaveText(/^pathlight recover \d+ -- a.txt$/)
  await runPlan(app, rewritten('a.txt'))
  expect(repo.read('a.txt')).toBe('precious')
  await timeline.step('Undo')
  expect(repo.read('a.txt')).toBe('old')

  await app.restart()
  const tabs = new Tabs(app.page)
  await app.timeline.toggle()
  await expect(app.timeline.row('reset: moving to HEAD')).toContainText(/Outside.*Removed work/)
  await expect(app.diff.lines('removed')).toContainText(['precious'])
  await expect(app.notices).toBeEmpty()
  await app.drop(other.root)
  await tabs.expectShown('other')
  await recorded(repo, () => repo.write({ 'a.txt': 'in the background' }))
  await recorded(repo, () => repo.git('reset', '--hard'))
  await expect(app.notices).toBeEmpty()
  await tabs.show('project')
  await app.notices.getByRole('button', { name: 'Show' }).click()
  await expect(app.diff.lines('added')).toContainText(['in the background'])
})

test('a point is filtered, and comes back by pattern, by tick, by line and as a whole', async ({ repo, app }) => {
  const names = ['notes.md', 'src/a.ts', 'src/deep/b.ts']
  const all = (text: string) => Object.fromEntries(names.map((name) => [name, text]))
  repo.commit(all('old\n'), 'First')
  repo.commit({ 'later.txt': '' }, 'Second')
  repo.write(all('old\none\ntwo\n'))
  pathlight(repo, ['run', 'git', 'reset', '--hard', 'HEAD~'])
  await app.start()
  const { timeline, diff, page } = app
  await timeline.toggle()
  await expect(timeline.details).toContainText(/git reset --hard.*HEAD is now at/)
  await timeline.file('notes.md').click()
  await expect(diff.lines('removed', diff.file('notes.md'))).toHaveText(['one', 'two'])
  await app.button('Just before').click()
  await expect(diff.lines('added', diff.file('notes.md'))).toHaveText(['one', 'two'])
  await expect(timeline.view.getByRole('list', { name: 'Besides files' })).toContainText('main')

  await diff.file('notes.md').locator('.pickable', { hasText: 'two' }).locator('.gutter').click()
  await diff.button('Bring back 1 line').click()
  await runPlan(app, rewritten('notes.md'))
  expect(repo.read('notes.md')).toBe('old\ntwo\n')

  await timeline.files.press('ControlOrMeta+F')
  await page.keyboard.insertText('src/**/*.ts ')
  await expect(timeline.view).toContainText('1 of 4 match')
  await app.button('Use :(glob)').click()
  await timeline.expectFiles(['src/a.ts', 'src/deep/b.ts'])
  await timeline.file('src/a.ts').getByRole('checkbox').check()
  await app.button('Bring back 1 ticked file').click()
  await runPlan(app, rewritten('src/a.ts'))
  await app.button('Bring back 1 matching file').click()
  await runPlan(app, rewritten('src/deep/b.ts'))

  await timeline.view.getByRole('textbox', { name: 'Pathspec' }).fill('')
  await app.button('Bring back this point').click()
  await runPlan(app, 'later.txt: index add, working tree add', rewritten('notes.md'))
  expect([repo.subjects(), repo.status()]).toEqual([['Second', 'First'], names.map((name) => ` M ${name}`)])
})

test('a file’s uncommitted versions come back, and automatic points can be switched off', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'committed\n' })
  for (const text of ['first\n', 'second\n']) {
    repo.write({ 'a.txt': text })
    pathlight(repo, ['checkpoint'])
  }
  await app.start()
  const { changes, timeline, diff } = app
  await changes.chooseInMenu('a.txt', 'Uncommitted versions…')
  await timeline.rows.last().click()
  await expect(diff.lines('added')).toHaveText(['first'])
  await diff.button('Bring back file').click()
  await runPlan(app, rewritten('a.txt'))
  expect(repo.read('a.txt')).toBe('first\n')
  await app.button('Back').click()
  await expect(changes.message).toBeVisible()

  await timeline.toggle()
  await expect(timeline.view).toContainText('leave out ignored files and files above 10 MB')
  await app.inSettings(async (dialog) => {
    await expect(dialog).toContainText(/1 action and \d points, .* on disk/)
    await dialog.getByLabel('Make points automatically').click()
  })
  await expect(timeline.view).toContainText('Automatic points are off')
  await app.button('Turn on').click()
  repo.write({ 'huge.bin': Buffer.alloc(11 * 2 ** 20), 'small.txt': '' })
  await timeline.row('small.txt').click()
  await expect(timeline.details).toContainText('Left out of this point: huge.bin')
})
