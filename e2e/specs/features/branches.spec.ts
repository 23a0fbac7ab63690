import { existsSync } from 'node:fs'
import { Branches } from '../../drivers/branches'
import { expect, test } from '../../fixtures'

const refsOf = (repo, prefix: string) =>
  repo.git('for-each-ref', '--format=%(refname:lstrip=2)', prefix).split('\n').slice(0, -1)

/** `topic` changes a.txt at its end. */
function withTopic(repo) {
  repo.commit({ 'a.txt': '1\n2\n3\n4\n5\n' }, 'Base')
  repo.git('switch', '-qc', 'topic')
  repo.commit({ 'a.txt': '1\n2\n3\n4\ntopic\n' }, 'On topic')
  repo.git('switch', '-q', 'main')
}

test('the sidebar follows the repository, is filtered and walked by keyboard, and gives way in a small window', async ({
  repo,
  app,
}) => {
  withTopic(repo)
  repo.git('branch', '-q', '-u', 'main', 'topic')
  const head = repo.git('rev-parse', 'HEAD').trim()
  repo.write({ '.git/packed-refs': Array.from({ length: 5000 }, (_, at) => `${head} refs/tags/v${at}\n`).join('') })
  await app.start()
  const branches = new Branches(app.page)
  await expect(branches.row('main').getByRole('img', { name: 'current' })).toBeVisible()
  await expect(branches.row('topic').getByRole('img', { name: '1 ahead of main, 0 behind' })).toBeVisible()
  await branches.row('Tags').click()
  await expect(branches.row('v4999')).toBeVisible()
  expect(await branches.tree.getByRole('treeitem').count()).toBeLessThan(60)
  repo.git('branch', 'fix/from-a-terminal')
  await expect(branches.row('fix/from-a-terminal')).toBeVisible()

  await branches.filter.fill('TOP')
  await branches.filter.press('ArrowDown')
  await expect(app.command.text).toHaveText('git switch topic')
  await app.page.keyboard.press('Shift+F10')
  await expect(branches.menuItem('Switch to it')).toBeFocused()
  await app.page.keyboard.press('Escape')
  await expect(branches.tree).toBeFocused()
  await app.page.keyboard.press('Enter')
  await branches.expectOn('topic')

  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(860, 560))
  await expect(branches.sidebar).toBeHidden()
  await app.button('Show the sidebar').click()
  await expect(branches.row('topic')).toBeVisible()
})

test('branches and tags are made, renamed and deleted, and that is undone', async ({ repo, app }) => {
  withTopic(repo)
  await app.start()
  const branches = new Branches(app.page)
  await branches.add('New branch')
  await branches.submit({ Name: 'idea', 'Start at': 'topic' }, 'git switch -c idea topic')
  await branches.expectOn('idea')
  await branches.row('idea').hover()
  await branches.row('idea').getByRole('button', { name: 'More actions' }).click()
  await branches.menuItem('Rename…').click()
  await branches.submit({ 'New name': 'plan' }, 'git branch -m idea plan')
  await branches.expectOn('plan')

  await branches.choose('main', 'New tag here…')
  await branches.submit({ Name: 'v1', Message: 'First' }, 'git tag -m First v1 main')
  await expect(branches.row('v1')).toBeVisible()
  expect(repo.git('cat-file', '-t', 'v1')).toBe('tag\n')
  for (const name of ['v1', 'topic']) {
    await branches.choose(name, 'Delete')
    await branches.expectRan('Delete')
    await expect(branches.row(name)).toBeHidden()
  }
  await app.timeline.step('Undo')
  expect(refsOf(repo, 'refs/heads')).toEqual(['main', 'plan', 'topic'])

  await branches.add('New branch')
  await branches.submit({ Name: 'pages', Orphan: true }, 'git switch --orphan pages')
  await branches.expectOn('pages')
  expect(repo.exists('a.txt')).toBe(false)
})

test('a switch that local edits block has options, and a remote branch becomes a tracking one', async ({
  repo,
  app,
}) => {
  withTopic(repo)
  repo.git('remote', 'add', 'origin', '/nowhere')
  repo.git('update-ref', 'refs/remotes/origin/shared', 'topic')
  repo.write({ 'a.txt': 'mine\n2\n3\n4\n5\n' })
  await app.start()
  const branches = new Branches(app.page)
  await branches.row('topic').dblclick()
  await expect(app.command.plan).toContainText('a.txt')
  await app.page.keyboard.press('Escape')

  await branches.choose('topic', 'Switch with options…')
  await branches.submit({ 'Merge them': true }, /git switch (-m|--merge) topic/)
  await branches.run()
  await branches.expectOn('topic')
  expect(repo.read('a.txt')).toBe('mine\n2\n3\n4\ntopic\n')

  await app.inSettings((dialog) => dialog.getByRole('radio', { name: /checkout/ }).click())
  await app.menu('switch-branch')
  await app.page.getByRole('combobox', { name: 'Find a branch' }).fill('sha')
  await expect(app.command.text).toHaveText(/^git checkout .*-b shared.* origin\/shared$/)
  await app.page.keyboard.press('Enter')
  await branches.expectOn('shared')
  expect(repo.git('rev-parse', '--abbrev-ref', '@{upstream}')).toBe('origin/shared\n')
  await app.timeline.step('Undo')
  expect(refsOf(repo, 'refs/heads')).toEqual(['main', 'topic'])
})

test('a detached HEAD is marked, and its commits are kept on a new branch', async ({ repo, app }) => {
  withTopic(repo)
  repo.git('tag', 'v1', 'topic')
  await app.start()
  const branches = new Branches(app.page)
  await branches.choose('v1', 'Check out')
  await expect(app.page.getByText('Detached HEAD', { exact: true })).toBeVisible()
  await branches.expectOn(repo.git('rev-parse', '--short=7', 'v1').trim())
  repo.commit({ 'b.txt': 'b' }, 'An experiment')
  await branches.expectOn(repo.git('rev-parse', '--short=7', 'HEAD').trim())

  await branches.choose('main', 'Switch to it')
  await expect(app.button('Keep it on a new branch')).toBeVisible()
  await app.button('Close the plan').click()
  await app.button('Create a branch here').click()
  await branches.submit({ Name: 'experiment' }, 'git switch -c experiment')
  await branches.expectOn('experiment')
  expect(repo.subjects()[0]).toBe('An experiment')
})

test('a stash is made, shown with its untracked files, applied, dropped and branched from', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'old' })
  repo.write({ 'a.txt': 'new', 'notes.txt': 'untracked' })
  await app.start()
  const branches = new Branches(app.page)
  const stash = 'On main: Halfway'
  await branches.add('Stash all changes')
  await branches.submit({ Message: 'Halfway' }, /^git stash push .*Halfway/)
  await branches.run()
  await branches.row('Untracked files').click()
  await expect(app.page.getByRole('listbox', { name: 'Changed files' })).toContainText('notes.txt')
  expect(repo.status()).toEqual([])

  await branches.choose(stash, 'Pop')
  await branches.expectRan('Pop stash')
  await expect(branches.row(stash)).toBeHidden()
  expect(repo.status()).toEqual([' M a.txt', '?? notes.txt'])
  await app.timeline.step('Undo')
  await branches.choose(stash, 'Drop')
  await branches.run()
  await expect(branches.row(stash)).toBeHidden()
  await app.timeline.step('Undo')
  await branches.choose(stash, 'New branch from it…')
  await branches.submit({ Name: 'resumed' }, "git stash branch resumed 'stash@{0}'")
  await branches.expectOn('resumed')
  expect(repo.read('a.txt')).toBe('new')
})

test('a worktree is added, moved, opened and removed', async ({ repo, app, scratch }) => {
  withTopic(repo)
  await app.start()
  const branches = new Branches(app.page)
  await branches.choose('topic', 'Check out in a new worktree…')
  await branches.submit({}, `git worktree add ${repo.root}-topic topic`)
  await expect(branches.row('topic').getByRole('img', { name: 'Checked out in' })).toBeVisible()
  await branches.choose('project-topic', 'Move…')
  await branches.submit({ Folder: `${scratch}/second` }, `git worktree move ${repo.root}-topic ${scratch}/second`)

  await branches.choose('second', 'Open')
  await branches.expectOn('topic')
  await branches.row('main').dblclick()
  await branches.expectOn('main')
  await branches.choose('second', 'Remove')
  await branches.run()
  await expect(branches.row('second')).toBeHidden()
  expect(existsSync(`${scratch}/second`)).toBe(false)
})

test('a submodule is initialized, updated and opened', async ({ repo, app }) => {
  repo.addSubmodule('lib', { 'lib.c': 'code' })
  repo.commit({})
  repo.git('submodule', '-q', 'deinit', '-f', 'lib')
  await app.start()
  const branches = new Branches(app.page)
  await expect(branches.row('lib')).toContainText('not initialized')
  await branches.choose('lib', 'Initialize')
  await expect(branches.row('lib')).toContainText('not checked out')
  await branches.choose('lib', 'Update')
  await branches.run()
  await expect(branches.row('lib')).toHaveText('lib')
  expect(repo.read('lib/lib.c')).toBe('code')
  await branches.choose('lib', 'Open')
  await expect(app.page).toHaveTitle(/^lib/)
})
