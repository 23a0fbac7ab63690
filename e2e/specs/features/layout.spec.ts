import { execFileSync } from 'node:child_process'
import type { Locator } from 'playwright/test'
import { diverge } from '../../../main/testing/diverge'
import { Conflicts } from '../../drivers/conflicts'
import { Explain } from '../../drivers/explain'
import { expect, test } from '../../fixtures'

const SIZE = { width: 1440, height: 900 }

const filesIn = (folder: string, count: number, content: string) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${folder}/file-${10 + at}.txt`, content]))

const boxOf = async (locator: Locator) => (await locator.boundingBox())!
const heightOf = (locator: Locator) => expect.poll(async () => (await boxOf(locator)).height)
const isScrolling = (locator: Locator) => locator.evaluate((box) => box.scrollHeight > box.clientHeight)

test('sections follow their content, but no button moves under the pointer', async ({ repo, app }) => {
  repo.commit({ start: '' })
  repo.git('remote', 'add', 'origin', '../nowhere')
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  repo.git('branch', '--set-upstream-to', 'origin/main')
  repo.stage(filesIn('a', 31, 'a'))
  await app.start()
  const { page, changes } = app
  await page.setViewportSize(SIZE)
  const [unstaged, staged] = [changes.section('Unstaged'), changes.section('Staged')]
  await expect(changes.row('a/file-28.txt', 'Staged')).toBeInViewport({ ratio: 0.9 })
  await heightOf(unstaged).toBe(32)
  const topButtons = page.locator('.top-bar button')
  const placesOfButtons = async () => Promise.all((await topButtons.all()).map(boxOf))
  await expect(app.button('Push')).toBeVisible()
  const places = await placesOfButtons()

  await test.step('after Unstaged has opened, a click in the same place does nothing', async () => {
    await changes.press('Unstage', 'a/file-10.txt')
    await expect(changes.row('a/file-10.txt')).toBeInViewport()
    await expect(staged.getByRole('button', { name: 'Unstage all' }).and(page.locator(':hover'))).toBeVisible()
    await page.mouse.down()
    await page.mouse.up()
  })

  await test.step('further clicks go down the list, which stays where it is', async () => {
    await changes.press('Unstage', 'a/file-12.txt')
    const { y } = await boxOf(staged)
    await expect(staged.getByRole('button', { name: 'Unstage a/file-13.txt' })).toBeVisible()
    await page.mouse.down()
    await page.mouse.up()
    await changes.expectFiles('Unstaged', ['a/file-10.txt', 'a/file-12.txt', 'a/file-13.txt'])
    expect((await boxOf(staged)).y).toBe(y)
    await changes.pathspec.hover()
    await expect(changes.row('a/file-13.txt')).toBeInViewport({ ratio: 0.9 })
  })

  await test.step('two long lists share equally', async () => {
    repo.write(filesIn('b', 60, 'b'))
    await heightOf(unstaged).toBeGreaterThan(200)
    expect(Math.abs((await boxOf(unstaged)).height - (await boxOf(staged)).height)).toBeLessThan(2)
  })

  await test.step('the top bar stays as it is when labels and counts change', async () => {
    await changes.commit('Add files')
    await expect(app.button('Push, 1')).toBeVisible()
    await expect(app.button('Undo commit')).toBeVisible()
    expect(await placesOfButtons()).toEqual(places)
    await heightOf(staged).toBe(32)
  })
})

test('the plan is as high as its content, and the command bar folds what is long', async ({ repo, app }) => {
  const files = filesIn('a', 40, 'old\n')
  repo.commit(files)
  repo.write(filesIn('a', 40, 'new\n'))
  await app.start()
  const { page, changes, command } = app
  await page.setViewportSize(SIZE)
  const [list, explain] = [command.plan.getByRole('listbox'), new Explain(page)]

  await changes.press('Discard', 'a/file-10.txt')
  await expect(explain.explanation.getByRole('img')).toBeVisible()
  await heightOf(command.plan).toBeLessThan(180)
  await expect.poll(() => Promise.all([list, explain.explanation].map(isScrolling))).toEqual([false, false])

  await command.type('git restore .')
  await heightOf(command.plan).toBeGreaterThan(280)
  expect(await isScrolling(list)).toBe(true)
  const { x, y, height } = await boxOf(command.plan)
  await page.mouse.move(x + 300, y - 1)
  await page.mouse.down()
  await page.mouse.move(x + 300, y - 151, { steps: 3 })
  await page.mouse.up()
  await heightOf(command.plan).toBeGreaterThan(height + 140)
  await command.type('git restore a/file-10.txt')
  await command.field.hover()
  await heightOf(command.plan).toBeLessThan(180)
  await app.button('Close the plan').click()

  await test.step('a list', async () => {
    await changes.tick('a/file-10.txt')
    await changes.row('a/file-10.txt').press('End')
    await changes.row('a/file-49.txt').click({ modifiers: ['Shift'] })
    await command.bar.getByRole('button', { name: /^\+?\d+ paths$/ }).click()
    await expect(command.text).toContainText(Object.keys(files).join(' '))
    await command.run()
    await expect(changes.row('a/file-10.txt', 'Staged')).toBeVisible()
  })

  await test.step('a message', async () => {
    const message = "Don't wait!\n\nIt's $HOME's `job`, isn't it?\n"
    await changes.message.fill(message)
    const chip = command.bar.getByRole('button', { name: '+2 lines' })
    await expect(chip).toBeVisible()
    await heightOf(command.text).toBeLessThan(24)
    await explain.pointAt(command.text, '-m')
    await expect(explain.tooltip).toContainText('--message')
    await command.bar.getByRole('button', { name: 'Copy' }).click()
    await expect.poll(() => app.clipboard()).toBe(await command.text.textContent())
    const copied = await app.clipboard()
    const selected = await command.text.evaluate(
      (code) => (getSelection().selectAllChildren(code), `${getSelection()}`),
    )
    expect(selected).toBe(copied)
    await chip.click()
    await heightOf(command.text).toBeGreaterThan(50)
    execFileSync('bash', ['-c', copied], { cwd: repo.root })
    expect(repo.git('log', '-1', '--format=%B')).toBe(`${message}\n`)
  })
})

test('the conflict editor takes the width, keeps lines whole, and marks the words that differ', async ({
  repo,
  app,
}) => {
  const version = (word: string) => ({ 'a.js': `const ${word} = connect(${'option, '.repeat(30)})\n` })
  diverge(repo, { base: version('old'), ours: version('first'), theirs: version('second') })
  repo.tryGit(['merge', 'topic'])
  await app.start()
  await app.page.setViewportSize(SIZE)
  const editor = new Conflicts(app.page)
  await editor.select('a.js')
  await expect(editor.sideNames).toHaveText(['main (yours)', 'topic (incoming)'])
  await expect(editor.pane.locator('.stage-pane .differs')).toHaveText(['first', 'second'])
  await expect(editor.result.locator('.differs')).toHaveText(['first', 'second'])
  for (const pane of await editor.pane.locator('.stage-pane').all())
    expect((await boxOf(pane)).width).toBeGreaterThan(470)
  await heightOf(editor.currentLinesIn('main')).toBe(20)
  await heightOf(editor.lines.nth(1)).toBe(20)
  await editor.pane.locator('.result-pane .cm-scroller').evaluate((scroller) => scroller.scrollBy(600, 0))
  await expect(editor.button('Take main (yours)')).toBeInViewport({ ratio: 0.9 })

  await editor.button('Hide the file list').click()
  await expect.poll(async () => (await boxOf(editor.pane)).width).toBeGreaterThan(1200)
})
