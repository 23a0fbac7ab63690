import { GitServer } from '../../../main/testing/remotes/git-server'
import { Branches } from '../../drivers/branches'
import { Conflicts } from '../../drivers/conflicts'
import { Operations } from '../../drivers/operations'
import { Palette } from '../../drivers/palette'
import { Remotes } from '../../drivers/remotes'
import type { App } from '../../drivers/app'
import { expect } from '../../expect'
import { buildProject, type Walkthrough } from './project'

/** Checks the dialog that is opening, and closes it. */
export async function checkDialog(app: App, check: Parameters<Walkthrough>[1]) {
  const dialog = app.page.locator('dialog[open]')
  await check(await dialog.getByRole('heading', { level: 2 }).first().textContent())
  await app.page.keyboard.press('Escape')
  await expect(dialog).toBeHidden()
}

export const branches: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  repo.git('worktree', 'add', '-q', `${scratch}/beside`, 'feature/search')
  await app.start()
  const branches = new Branches(app.page)
  await branches.row('topic').waitFor()
  await branches.switcher.click()
  await check('the branch switcher')
  await app.page.keyboard.press('Escape')
  await branches.openMenu('topic')
  await check('the menu of a branch')
  await branches.menuItem('Switch with options…').click()
  await checkDialog(app, check)
  for (const id of ['new-branch', 'rename-branch', 'merge', 'rebase', 'reset', 'new-tag', 'stash', 'add-worktree']) {
    await app.menu(id)
    await checkDialog(app, check)
  }
  await branches.filter.fill('beside')
  await branches.choose('beside', 'Move…')
  await checkDialog(app, check)
  await branches.filter.fill('WIP')
  await branches.choose(branches.tree.getByRole('treeitem', { name: /^WIP/ }), 'New branch from it…')
  await checkDialog(app, check)
  await app.button('Hide the sidebar').click()
  await check('the hidden sidebar')
}

export const conflicts: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  await app.start()
  const [branches, operations, editor] = [new Branches(app.page), new Operations(app.page), new Conflicts(app.page)]
  await branches.filter.fill('v1')
  await branches.choose('v1.0', 'Rebase interactively onto it…')
  await operations.line('Take forty words').step.selectOption('reword')
  await operations.line('feature/search 2').step.selectOption('drop')
  await checkDialog(app, check)
  await branches.filter.fill('')
  await branches.choose('topic', 'Merge into main')
  await expect(app.command.change('old.txt')).toBeVisible()
  await check('the plan of a merge')
  await branches.run()
  await editor.select('src/parse.ts')
  await expect(editor.remaining).toHaveText('1 conflict left')
  await check('the conflict editor')
  await editor.select('old.txt')
  await expect(editor.button('Keep the file')).toBeVisible()
  await check('a conflict over a whole file')
}

export const remotes: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  const server = await GitServer.start(scratch)
  try {
    repo.git('remote', 'set-url', 'origin', server.url())
    await app.start(repo.root, { SSH_ASKPASS: '' })
    const remotes = new Remotes(app.page)
    await remotes.button('Sync options').click()
    await check('the sync options')
    await app.page.keyboard.press('Escape')
    for (const choice of ['Set the upstream…', 'Change the URL of origin…', 'Add a remote…']) {
      await remotes.choose(choice)
      await checkDialog(app, check)
    }
    for (const choice of ['Rename…', 'Remove…']) {
      await remotes.inSidebar('origin', choice)
      await checkDialog(app, check)
    }
    await remotes.button('Fetch').click()
    await remotes.answer('Username', 'somebody')
    await expect(app.dialog.getByLabel('Password')).toBeFocused()
    await check('signing in')
    await remotes.answer('Password', 'wrong')
    await expect(app.notices).toContainText('did not accept')
    await check('a failed fetch')
  } finally {
    server.stop()
  }
}

export const upkeep: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  repo.git('branch', 'finished', 'main~')
  await app.start()
  const branches = new Branches(app.page)
  await branches.row('finished').click({ modifiers: ['ControlOrMeta'] })
  await branches.row('topic').click({ modifiers: ['ControlOrMeta'] })
  await branches.openMenu('topic')
  await check('the menu of several refs')
  await branches.menuItem('Copy names').click()
  await branches.choose('Branches', 'Delete merged and gone branches…')
  await expect(branches.dialog.getByLabel(/^finished/)).toBeChecked()
  await checkDialog(app, check)
  const palette = new Palette(app.page)
  await palette.choose('sparse', 'Sparse checkout')
  await branches.dialog.getByRole('treeitem').first().click()
  await expect(branches.dialog).toContainText('to come')
  await checkDialog(app, check)
  await palette.choose('track lfs', 'Track with LFS')
  await branches.dialog.getByLabel('Files', { exact: true }).fill('*.ts')
  await expect(branches.dialog.getByRole('option').first()).toBeVisible()
  await checkDialog(app, check)
  for (const title of ['Add a submodule', 'Background fetch']) {
    await palette.choose(title, title)
    await checkDialog(app, check)
  }
}
