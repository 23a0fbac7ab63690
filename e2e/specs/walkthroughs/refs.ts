import { GitServer } from '../../main/testing/git-server'
import { Branches } from '../drivers/branches'
import { Conflicts } from '../drivers/conflicts'
import { Operations } from '../drivers/operations'
import { Remotes } from '../drivers/remotes'
import type { App } from '../drivers/app'
import { expect } from '../expect'
import { buildProject, type Tour } from './project'

/** Stops in the dialog that has just been asked for, and closes it. */
export async function inDialog(app: App, stop: Parameters<Tour>[1]) {
  const dialog = app.page.locator('dialog[open]')
  await stop(await dialog.getByRole('heading', { level: 2 }).textContent())
  await app.page.keyboard.press('Escape')
  await expect(dialog).toBeHidden()
}

export const branches: Tour = async ({ app, repo, scratch }, stop) => {
  buildProject(repo, scratch)
  repo.git('worktree', 'add', '-q', `${scratch}/beside`, 'feature/search')
  await app.start()
  const branches = new Branches(app.page)
  await branches.row('topic').waitFor()
  await branches.switcher.click()
  await stop('the branch switcher')
  await app.page.keyboard.press('Escape')
  await branches.openMenu('topic')
  await stop('the menu of a branch')
  await branches.menuItem('Switch with options…').click()
  await inDialog(app, stop)
  for (const id of ['new-branch', 'rename-branch', 'merge', 'rebase', 'reset', 'new-tag', 'stash', 'add-worktree']) {
    await app.menu(id)
    await inDialog(app, stop)
  }
  await branches.filter.fill('beside')
  await branches.choose('beside', 'Move…')
  await inDialog(app, stop)
  await branches.filter.fill('WIP')
  await branches.choose(branches.tree.getByRole('treeitem', { name: /^WIP/ }), 'New branch from it…')
  await inDialog(app, stop)
  await app.button('Hide the sidebar').click()
  await stop('the hidden sidebar')
}

export const conflicts: Tour = async ({ app, repo, scratch }, stop) => {
  buildProject(repo, scratch)
  await app.start()
  const [branches, operations, editor] = [new Branches(app.page), new Operations(app.page), new Conflicts(app.page)]
  await branches.filter.fill('v1')
  await branches.choose('v1.0', 'Rebase interactively onto it…')
  await operations.line('Take forty words').step.selectOption('reword')
  await operations.line('feature/search 2').step.selectOption('drop')
  await inDialog(app, stop)
  await branches.filter.fill('')
  await branches.choose('topic', 'Merge into main')
  await expect(app.command.change('old.txt')).toBeVisible()
  await stop('the plan of a merge')
  await branches.run()
  await editor.select('src/parse.ts')
  await expect(editor.remaining).toHaveText('1 conflict left')
  await stop('the conflict editor')
  await editor.select('old.txt')
  await expect(editor.button('Keep the file')).toBeVisible()
  await stop('a conflict over a whole file')
}

export const remotes: Tour = async ({ app, repo, scratch }, stop) => {
  buildProject(repo, scratch)
  const server = await GitServer.start(scratch)
  try {
    repo.git('remote', 'set-url', 'origin', server.url())
    await app.start(repo.root, { SSH_ASKPASS: '' })
    const remotes = new Remotes(app.page)
    await remotes.button('Sync options').click()
    await stop('the sync options')
    await app.page.keyboard.press('Escape')
    for (const choice of ['Set the upstream…', 'Change the URL of origin…', 'Add a remote…']) {
      await remotes.choose(choice)
      await inDialog(app, stop)
    }
    for (const choice of ['Rename…', 'Remove…']) {
      await remotes.inSidebar('origin', choice)
      await inDialog(app, stop)
    }
    await remotes.button('Fetch').click()
    await remotes.answer('Username', 'somebody')
    await expect(app.dialog.getByLabel('Password')).toBeFocused()
    await stop('signing in')
    await remotes.answer('Password', 'wrong')
    await expect(app.notices).toContainText('did not accept')
    await stop('a failed fetch')
  } finally {
    server.stop()
  }
}
