import type { Locator } from 'playwright/test'
import { diverge } from '../../main/testing/diverge'
import { createOrigin, follow } from '../../main/testing/remotes/git-server'
import type { App } from '../drivers/app'
import { Branches } from '../drivers/branches'
import { Conflicts } from '../drivers/conflicts'
import { History } from '../drivers/history'
import { Operations } from '../drivers/operations'
import { Palette } from '../drivers/palette'
import { expect, test } from '../fixtures'

const GAP = '1\n2\n3\n4\n5\n6\n7\n8\n'
const MAX_FOCUS_MOVES = 60

const hasFocus = (target: Locator) => target.evaluate((element) => element === document.activeElement)

async function moveFocusTo(target: Locator, key = 'F6') {
  await expect(target).toBeVisible()
  for (let count = 0; count < MAX_FOCUS_MOVES && !(await hasFocus(target)); count++)
    await target.page().keyboard.press(key)
  await expect(target).toBeFocused()
}

/** Runs the plan that has opened for review, once it lists this text. */
async function runPlan(app: App, text: string) {
  await expect(app.command.plan).toContainText(text)
  await app.desktop.press('ctrl+Return')
  await app.command.expectPlanDone()
}

test.skip(process.platform !== 'linux', 'Menu shortcuts are pressed through X11.')

test("a day's work takes only keys, and the focus is always where the next key is wanted", async ({
  app,
  repo,
  scratch,
}) => {
  test.slow()
  const hub = createOrigin(scratch)
  follow(repo, hub.origin)
  repo.commit({ 'notes.txt': `top\n${GAP}end\n` }, 'Notes')
  repo.write({ 'notes.txt': `better top\n${GAP}worse end\n`, 'src/new.c': 'new\n' })
  await app.start()
  const { page, changes, command, desktop } = app
  const { keyboard } = page
  const [branches, history, palette] = [new Branches(page), new History(page), new Palette(page)]
  const unstaged = changes.section('Unstaged').getByRole('tree')
  await changes.expectFiles('Unstaged', ['notes.txt', 'src/new.c'])

  await desktop.press('ctrl+shift+n')
  await expect(app.dialog.getByLabel('Name')).toBeFocused()
  await keyboard.type('today\n')
  await branches.expectOn('today')
  await expect(changes.pathspec).toBeFocused()

  await keyboard.type('*.c ')
  await expect(command.text).toHaveText("git add -- '*.c'")
  await desktop.press('ctrl+Return')
  await changes.expectFiles('Staged', ['src/new.c'])
  await keyboard.press('Escape')
  await changes.expectFiles('Unstaged', ['notes.txt'])

  await moveFocusTo(unstaged)
  await keyboard.press('Home')
  const notesAdded = app.diff.lines('added', app.diff.file('notes.txt').first())
  await expect(notesAdded).toHaveText(['better top', 'worse end'])
  await keyboard.press('Shift+F10')
  await expect(page.getByRole('menuitem', { name: 'Stage', exact: true })).toBeFocused()
  await keyboard.press('Escape')
  await expect(unstaged).toBeFocused()
  await moveFocusTo(app.diff.pane.getByRole('grid'))
  await keyboard.press('ArrowDown')
  await expect(app.diff.pane.locator('.cursor .hunk-header')).toBeVisible()
  await keyboard.press('Enter')
  await expect(notesAdded).toHaveText(['worse end'])
  await moveFocusTo(unstaged, 'Shift+F6')
  await keyboard.press('Delete')
  await runPlan(app, 'notes.txt')
  await changes.expectFiles('Unstaged', [])
  await expect(changes.pathspec).toBeFocused()
  expect(repo.read('notes.txt')).toBe(`better top\n${GAP}end\n`)

  await moveFocusTo(changes.message)
  await keyboard.type('Improve the top')
  await moveFocusTo(app.button('Commit to today'), 'Tab')
  await keyboard.press('Enter')
  await expect(changes.message).toHaveValue('')
  await expect(changes.message).toBeFocused()
  await expect(app.button('Undo commit')).toBeEnabled()
  await desktop.press('ctrl+z')
  await expect(changes.message).toHaveValue('Improve the top')
  await desktop.press('ctrl+shift+z')
  await app.timeline.expectStepped('Redo')
  await expect(changes.message).toHaveValue('')
  await expect(changes.message).toBeFocused()

  await desktop.press('ctrl+2')
  await expect(history.list).toBeFocused()
  await desktop.press('ctrl+l')
  await expect(command.bar.getByRole('textbox')).toBeFocused()
  await keyboard.type('git tag done\n')
  await expect(history.commit('Improve the top')).toHaveAccessibleName(/Tag done/)
  await expect(history.list).toBeFocused()

  await palette.choose('publish', 'Push and publish this branch')
  await runPlan(app, 'Improve the top')
  expect(hub.origin.git('log', '--format=%s', 'today')).toBe('Improve the top\nNotes\nFirst\n')
  await expect(history.list).toBeFocused()

  await desktop.press('ctrl+j')
  await expect(app.timeline.view.getByRole('listbox')).toBeFocused()
  await desktop.press('ctrl+j')
  await expect(history.list).toBeFocused()
})

test('a conflict is met, resolved and committed with keys', async ({ app, repo }) => {
  diverge(repo, { base: { a: 'base\n' }, ours: { a: 'ours\n' }, theirs: { a: 'theirs\n' } })
  await app.start()
  const { page } = app
  const [branches, editor, operations] = [new Branches(page), new Conflicts(page), new Operations(page)]
  await branches.row('topic').waitFor()
  await app.desktop.press('ctrl+shift+m')
  await expect(app.dialog.getByLabel('From')).toBeFocused()
  await page.keyboard.insertText('topic')
  await moveFocusTo(app.dialog.getByRole('button', { name: 'Merge' }), 'Tab')
  await page.keyboard.press('Enter')
  await runPlan(app, 'Conflict')
  await moveFocusTo(page.getByRole('tree', { name: 'Conflicted files' }))
  await expect(editor.result).toBeVisible()
  await page.keyboard.press('ArrowRight')
  await expect(editor.result).toBeFocused()
  await page.keyboard.press('Alt+1')
  await editor.expectResult('ours\n')
  await page.keyboard.press('Control+Enter')
  await expect(editor.pane).toBeHidden()
  await expect(app.changes.pathspec).toBeFocused()
  await expect(operations.button('Continue')).toBeEnabled()
  await moveFocusTo(operations.button('Continue'), 'Shift+Tab')
  await page.keyboard.press('Enter')
  await expect(operations.banner).toBeHidden()
  await expect(app.changes.pathspec).toBeFocused()
  expect(repo.subjects()[0]).toBe("Merge branch 'topic'")
})

test('in each view, Tab reaches the command bar, and the focus is visible at every step', async ({ app, repo }) => {
  repo.commit({ a: 'one\n' })
  repo.branchOff('topic', { b: 'b\n' }, { c: 'c\n' })
  repo.write({ a: 'two\n' })
  await app.start()
  const { page } = app
  /** The outline may also be on the selected row of a list, or on the frame around a field. */
  const focusedWithoutOutline = () =>
    page.evaluate(() => {
      const active = document.activeElement
      const isMarked = (element) => {
        const { outlineStyle, boxShadow } = getComputedStyle(element)
        return outlineStyle !== 'none' || (element.matches('.splitter') && boxShadow !== 'none')
      }
      const marks = [
        active,
        active.parentElement,
        ...active.querySelectorAll('[aria-selected=true], .cursor > *, .at-cursor'),
      ]
      const hasOneRing = [...active.querySelectorAll('[role=treeitem], [role=option]')].filter(isMarked).length <= 1
      return marks.some(isMarked) && hasOneRing ? null : active.outerHTML.slice(0, 200)
    })
  const verb = app.command.bar.getByRole('button', { name: /^Verb/ })
  await app.changes.pathspec.waitFor()
  const views = {
    'show-changes': app.diff.lines('added'),
    'show-history': new History(page).details,
    'show-review': app.button('Files…'),
    'show-reflog': page.getByText('Where it has been'),
    'toggle-timeline': app.timeline.view.getByText('First checkpoint').first(),
    playground: page.getByRole('listbox', { name: 'Files' }),
  }
  const tabThrough = async (id: string, shown: Locator) => {
    await app.menu(id)
    await expect(shown).toBeVisible()
    await app.button('project').focus()
    for (let count = 0; count < MAX_FOCUS_MOVES && !(await hasFocus(verb)); count++) {
      await page.keyboard.press('Tab')
      await expect.poll(focusedWithoutOutline, id).toBeNull()
    }
    await expect(verb).toBeFocused()
  }
  for (const [id, shown] of Object.entries(views)) await tabThrough(id, shown)

  await app.menu('show-review')
  await app.button('A branch or range…').click()
  await app.dialog.getByRole('combobox').fill('topic')
  await page.keyboard.press('Enter')
  await expect(app.dialog).toBeHidden()
  await tabThrough('show-review', page.getByRole('treeitem', { name: /topic 2/ }))
})
