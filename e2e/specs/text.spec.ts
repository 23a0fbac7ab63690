import { RAW, anyName, hostileRepo } from '../../main/testing/hostile'
import { Branches } from '../drivers/branches'
import { Conflicts } from '../drivers/conflicts'
import { History } from '../drivers/history'
import { Palette } from '../drivers/palette'
import { Review } from '../drivers/review'
import { expect, test } from '../fixtures'

/** Records any text that appears with a raw control character, and any element made from markup in a name. */
function watchForRawText(source: string) {
  const raw = new RegExp(source)
  window.rawTexts = new Set()
  const note = (element: Element, how: string, text: string) =>
    raw.test(text) && window.rawTexts.add(`${how} of ${element.closest('[class]')?.className}: ${text.slice(0, 80)}`)
  const look = () => {
    note(document.body, 'window title', document.title)
    for (const element of document.body.querySelectorAll('*')) {
      if (element.localName === 'xmp') window.rawTexts.add(`markup in ${element.parentElement.className}`)
      for (const name of ['title', 'placeholder', 'aria-label']) note(element, name, element.getAttribute(name) ?? '')
      // Text that is being edited must keep its control characters.
      if (element.localName === 'textarea') continue
      for (const node of element.childNodes) if (node instanceof Text) note(element, 'text', node.data)
    }
  }
  new MutationObserver(look).observe(document, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  })
  look()
}

test('names, messages and mail are shown as text in every view, with their control characters spelled out', async ({
  app,
  scratch,
}) => {
  test.slow()
  const { repo, branch, mailbox } = hostileRepo(scratch)
  repo.git('config', `diff.${anyName('driver')}.textconv`, anyName('program'))
  await app.start(repo.root)
  const { page } = app
  await page.evaluate(watchForRawText, RAW.source)
  const shows = (locator, word: string) => expect(locator).toContainText(`${word}<U+202E><U+009B><xmp>$(id)`)
  const dismiss = () => page.keyboard.press('Escape')
  await shows(page.getByRole('main'), 'program')
  await app.trust()

  await page.getByRole('treeitem', { name: /^new/ }).click()
  await shows(app.diff.pane, 'text')
  await app.changes.pathspec.fill('n*')
  await app.command.run()
  await app.changes.commit('A message')
  await expect(app.button(/^Undo.*commit/)).toBeEnabled()
  await app.timeline.toggle()
  await app.timeline.row('git add').click()
  await shows(app.timeline.files, 'new')
  await app.timeline.toggle()
  await app.inSettings((dialog) => shows(dialog, 'root'))

  const branches = new Branches(page)
  await branches.switcher.click()
  await shows(page.getByRole('listbox').last(), 'topic')
  await dismiss()
  for (const word of ['topic', 'tag', 'remote', 'Stashed', 'linked']) {
    await branches.filter.fill(word)
    await branches.openMenu(branches.tree.getByRole('treeitem').filter({ hasText: '<xmp>' }).last())
    await expect(page.getByRole('menu')).toBeVisible()
    await dismiss()
  }
  await new Palette(page).search('topic')
  await shows(new Palette(page).dialog, 'topic')
  await dismiss()

  await branches.show('History')
  const history = new History(page)
  await history.subjects.filter({ hasText: /^First/ }).click()
  await shows(history.details, 'Body')
  await shows(history.details, 'Note')
  await shows(app.diff.pane, 'line')
  await branches.show('Reflog')
  await shows(page.getByRole('main'), 'Ours')

  await app.drop(mailbox)
  const review = new Review(page)
  await shows(review.patch, 'Reply')
  await review.entries.last().click()
  await shows(review.patch, 'theirs')

  await branches.show('Changes')
  await app.command.type(`git merge '${branch}'`)
  await expect(app.command.bar).toContainText('\\342\\200\\256')
  await app.command.runButton.click()
  await shows(app.command.plan, 'file')
  await app.changes.pathspec.fill('')
  repo.tryGit(['merge', branch])
  await page.getByRole('treeitem', { name: /^folder.*file/ }).click()
  await shows(new Conflicts(page).result, 'theirs')

  expect(await page.evaluate(() => [...window.rawTexts])).toEqual([])
  const labels = await app.electron.evaluate(({ Menu }) => {
    const labelsIn = (menu) =>
      menu.items.flatMap(({ label, submenu }) => [label, ...(submenu ? labelsIn(submenu) : [])])
    return labelsIn(Menu.getApplicationMenu())
  })
  expect(labels.filter((label) => label.includes('<xmp>'))).toEqual([expect.not.stringMatching(RAW)])
})
