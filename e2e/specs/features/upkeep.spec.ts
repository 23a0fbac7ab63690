import { GitServer, createOrigin, follow } from '../../../main/testing/remotes/git-server'
import { Branches } from '../../drivers/branches'
import { Palette } from '../../drivers/palette'
import { Remotes } from '../../drivers/remotes'
import { expect, test } from '../../fixtures'

const branchesOf = (repo) => repo.git('branch', '--format=%(refname:short)').split('\n').slice(0, -1)

test('a branch is fast-forwarded without switching, and a diverged one is refused', async ({ repo, app, scratch }) => {
  const { origin, publish } = createOrigin(scratch)
  follow(repo, origin)
  repo.git('switch', '-qc', 'topic', '--track', 'origin/main')
  repo.commit({ 'b.txt': 'mine\n' })
  repo.git('switch', '-qc', 'other')
  publish({ 'a.txt': 'two\n' }, 'Second')
  repo.git('fetch', '-q')
  await app.start()
  const branches = new Branches(app.page)
  await branches.choose('topic', 'Fast-forward to origin/main')
  await expect(app.notices).toContainText('topic has diverged')
  await new Palette(app.page).choose('fast-forward main', 'Fast-forward main')
  await branches.expectRan('Fast-forward: done')
  expect(repo.git('rev-parse', 'main')).toBe(repo.git('rev-parse', 'origin/main'))
  await branches.expectOn('other')
  await app.undoInNotice.click()
  await expect(branches.row('main').getByRole('img', { name: /1 behind/ })).toBeVisible()
})

test('several refs are selected by mouse and by keyboard, and the menu acts on them all', async ({ repo, app }) => {
  repo.commit({ 'a.txt': '1\n' })
  for (const name of ['a', 'b', 'c', 'd', 'e']) repo.git('branch', name)
  repo.git('tag', 'v1')
  await app.start()
  const [branches, { keyboard }] = [new Branches(app.page), app.page]
  const selected = branches.tree.getByRole('treeitem', { selected: true })
  await branches.row('a').click()
  await branches.row('b').click({ modifiers: ['Shift'] })
  await branches.row('v1').click({ modifiers: ['ControlOrMeta'] })
  await expect(selected).toHaveText(['a', 'b', 'v1'])
  await branches.openMenu('a')
  await expect(branches.menuItem('Delete 1 tag')).toBeVisible()
  await branches.menuItem('Delete 2 branches').click()
  await branches.expectRan('Deleted a and b')

  await branches.row('c').click()
  for (const key of ['ControlOrMeta+ArrowDown', 'ControlOrMeta+ArrowDown', 'ControlOrMeta+Space'])
    await keyboard.press(key)
  await expect(selected).toHaveText(['c', 'e'])
  await keyboard.press('Enter')
  await expect(branches.menuItem('Compare c with e')).toBeVisible()
  await keyboard.press('Escape')
  await expect(branches.tree).toBeFocused()
  await keyboard.press('Shift+ArrowUp')
  await expect(selected).toHaveText(['d', 'e'])
  await keyboard.press('ControlOrMeta+a')
  await expect(selected).toHaveText(['c', 'd', 'e', 'main'])
  await keyboard.press('Delete')
  await expect.poll(() => branchesOf(repo)).toEqual(['main'])
})

test('gone branches are deleted in one step, but one with unmerged commits only after they are shown', async ({
  repo,
  app,
  scratch,
}) => {
  const { origin } = createOrigin(scratch)
  follow(repo, origin)
  const names = ['merged', 'rebased', 'squashed', 'unmerged']
  for (const name of names) repo.branchOff(name, { [name]: '1\n' }, { [name]: '2\n' })
  repo.git('merge', '-q', 'merged')
  repo.git('cherry-pick', 'main..rebased')
  repo.commit({ squashed: '2\n' })
  repo.git('push', '-qu', 'origin', 'main', ...names)
  origin.git('branch', '-D', ...names)
  await app.start()
  const branches = new Branches(app.page)
  await branches.choose('Branches', 'Delete merged and gone branches…')
  await branches.dialog.getByRole('button', { name: 'Fetch and prune' }).click()
  await expect(branches.dialog.getByRole('group').locator('label')).toHaveText([
    /^merged gone +Merged into origin\/main/,
    /^rebased gone +Rebased into origin\/main/,
    /^squashed gone +Squash-merged into origin\/main/,
    /^unmerged gone not merged Has 2 commits that origin\/main lacks/,
  ])
  await branches.submit({}, 'git branch -D merged rebased squashed')
  await branches.expectRan('Deleted merged, rebased and squashed')
  await app.undoInNotice.click()
  await expect(branches.row('squashed')).toContainText('gone')

  await new Palette(app.page).choose('gone branches', 'Delete merged and gone branches')
  await branches.submit({ merged: false, unmerged: true }, 'git branch -D rebased squashed unmerged')
  await expect(app.page.getByText(/unmerged has 2 commits that origin\/main lacks: \w+ unmerged 2/)).toBeVisible()
  expect(branchesOf(repo)).toContain('unmerged')
  await branches.run()
  expect(branchesOf(repo)).toEqual(['main', 'merged'])
})

test('background fetch starts once it is turned on, and a failure is shown without a prompt', async ({
  repo,
  app,
  scratch,
}) => {
  const [{ origin, publish }, server] = [createOrigin(scratch), await GitServer.start(scratch)]
  try {
    follow(repo, origin, server.url())
    publish({ 'a.txt': 'two\n' }, 'Second')
    server.needsPassword = false
    await app.start()
    const remotes = new Remotes(app.page)
    await remotes.choose('Background fetch…')
    expect(server.requests).toBe(0)
    await remotes.press('Background fetch', 'Turn on')
    await expect(remotes.button('Pull')).toHaveAccessibleName('Pull, 1')
    await expect(app.button(/^Fetched in the background/)).toBeVisible()
    expect(repo.git('config', 'push.useForceIfIncludes')).toBe('true\n')

    server.needsPassword = true
    await app.restart()
    const failed = app.button(/^Background fetch failed. origin needs a password/)
    await expect(failed).toBeVisible()
    await expect(app.dialog).toBeHidden()
    await failed.click()
    await app.dialog.getByLabel(/^Fetch every/).uncheck()
    await app.button('Turn off').click()
    await expect(failed).toBeHidden()
  } finally {
    server.stop()
  }
})

test('a sparse checkout is set up, changed and turned off, with its files shown first', async ({ repo, app }) => {
  const files = ['README', 'app/db/schema', 'app/ui/view', 'docs/guide']
  repo.commit(Object.fromEntries(files.map((name) => [name, '1\n'])))
  await app.start()
  const branches = new Branches(app.page)
  const { dialog } = branches
  const [listed, present] = [dialog.getByRole('option'), () => files.filter((name) => repo.exists(name))]
  await branches.choose('Worktrees', 'Sparse checkout…')
  await dialog.getByRole('treeitem', { name: /^app/ }).click()
  for (const key of ['ArrowRight', 'ArrowDown', 'Space']) await app.page.keyboard.press(key)
  await expect(listed).toHaveText([/^app\/db\/schema.*delete$/, /^docs\/guide.*delete$/])
  await branches.submit({}, /git sparse-checkout set --cone app\/ui$/)
  await branches.expectRan('Sparse checkout: 2 files')
  expect(present()).toEqual(['README', 'app/ui/view'])

  await new Palette(app.page).choose('sparse', 'Sparse checkout')
  await dialog.getByRole('treeitem', { name: /^docs/ }).click()
  await expect(listed).toHaveText([/^docs\/guide.*add$/])
  await branches.submit({}, 'git sparse-checkout set --cone app/ui docs')
  await branches.expectRan('Sparse checkout: 1 file')

  await branches.choose('Worktrees', 'Sparse checkout…')
  await branches.submit({ 'Turn it off': true }, 'git sparse-checkout disable')
  await branches.expectRan('Turn off the sparse checkout')
  expect(present()).toEqual(files)
  await app.undoInNotice.click()
  await expect.poll(present).toEqual(['README', 'app/ui/view', 'docs/guide'])
})

test('a pathspec is tracked with LFS, and its tracked files are converted', async ({ repo, app }) => {
  repo.commit({ 'art/old/a.psd': 'picture\n' })
  repo.write({ 'new.psd': 'another\n' })
  await app.start()
  const branches = new Branches(app.page)
  await branches.choose(app.changes.row('new.psd'), 'Track with LFS…')
  await expect(branches.dialog.getByLabel('Files', { exact: true })).toHaveValue('*.psd')
  await branches.dialog.getByLabel('Files', { exact: true }).fill('*.psd :!art')
  await expect(branches.dialog).toContainText('cannot be written in .gitattributes')
  await branches.submit(
    { Files: 'art/*.psd', Convert: true },
    /\/art\/\*\*\/\*\.psd filter=lfs.*git add --renormalize -- art\/old\/a.psd/s,
  )
  await branches.expectRan('Track with LFS')
  expect(repo.git('show', ':art/old/a.psd')).toContain('git-lfs')
  await app.undoInNotice.click()
  await expect.poll(() => repo.status()).toEqual(['?? new.psd'])
})

test('a submodule is added and removed, and that is undone', async ({ repo, app, scratch }) => {
  const { origin } = createOrigin(scratch, 'library.git')
  repo.commit({ 'a.txt': '1\n' })
  await app.start()
  const branches = new Branches(app.page)
  await branches.add('Add a submodule')
  await branches.submit({ URL: origin.root }, /git submodule add --progress -- \S+library.git library$/)
  await branches.expectRan('Add a submodule')
  expect(repo.read('library/a.txt')).toBe('one\n')
  await branches.choose('library', 'Remove…')
  await expect(app.command.change('library/a.txt')).toBeVisible()
  await branches.run()
  expect(repo.exists('library')).toBe(false)
  await app.undoInNotice.click()
  await expect(branches.row('library')).toBeVisible()
  await expect.poll(() => repo.read('library/a.txt')).toBe('one\n')
})
