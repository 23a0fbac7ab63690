import { expect } from '../../expect'
import { buildProject, editProject, type Walkthrough } from './project'
import { checkDialog } from './refs'

export const typing: Walkthrough = async ({ app, repo, scratch }, check) => {
  buildProject(repo, scratch)
  editProject(repo)
  repo.git('config', 'alias.lg', 'log --graph --oneline --stat')
  repo.git('config', 'alias.tidy', '!git tag tidied && rm data.bin && echo Tidied up.')
  await app.start()
  const { command, page } = app
  await command.type('git commit -')
  await page.keyboard.type('-a')
  await expect(command.completions).toContainText(['--amend'])
  await page.keyboard.press('ArrowDown')
  await check('completions')
  await command.type('git stauts')
  await command.bar.getByRole('list', { name: 'Corrections' }).waitFor()
  await check('a correction')
  await command.type('$ git add src\n$ git commit -m Words\n$ git tag v2')
  await expect(command.bar).toContainText('Exact preview')
  await check('several lines')
  await command.enter('git lg')
  await command.printed.getByRole('link').first().waitFor()
  await command.output.getByRole('textbox', { name: 'Find in output' }).fill('words')
  await check('a read')

  await command.enter('git tidy')
  await app.dialog.waitFor()
  await check('the question before a run without a preview')
  await app.button('Run without a preview').click()
  await command.output.getByRole('group', { name: 'What it changed' }).waitFor()
  await check('what it changed')
  await app.button('Close the output').click()

  await command.enter('git commit -v')
  await command.editor('Commit message').waitFor()
  await page.keyboard.type('Describe the format')
  await checkDialog(app, check)
  await command.expectIdle()
  await command.enter('git stash -p src')
  await app.diff.button('Pick hunk').click()
  await check('picking lines')
  await command.enter('git checkout -p topic')
  await expect(command.picking).toContainText('from topic')
  await check('picking lines from a commit')
}
