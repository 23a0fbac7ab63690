import { Palette } from '../../drivers/palette'
import { expect, test } from '../../fixtures'

function makeStack(repo) {
  repo.commit({ 'a.txt': '1\n2\n3\n4\n5\n' }, 'Base')
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
  repo.commit({ 'a.txt': 'one\n2\n3\n4\n5\n' }, 'Spell one')
  repo.commit({ 'a.txt': 'one\n2\n3\n4\nfive\n', 'b.txt': 'b\n' }, 'Spell five')
  repo.stage({ 'a.txt': 'One\n2\nThree\n4\nFive\n', 'b.txt': 'B\n', 'new.txt': 'new\n' })
}

test('shows the target of each hunk, takes other ones, and is undone in one step', async ({ repo, app }) => {
  makeStack(repo)
  const head = repo.git('rev-parse', 'HEAD')
  await app.start()
  await app.button('Absorb…').click()
  const hunk = (name: string) => app.dialog.getByRole('listitem', { name, exact: true })
  await expect(app.dialog.locator('option:checked')).toHaveText([
    /Spell one/,
    /Leave/,
    /Spell five/,
    /Spell five/,
    /Leave/,
  ])
  await expect(hunk('a.txt:3')).toContainText('already pushed')
  await hunk('a.txt:5').getByRole('combobox').selectOption({ index: 2 })
  await expect(hunk('a.txt:5')).toContainText('likely to conflict')
  await hunk('a.txt:5').getByRole('combobox').selectOption('')
  await hunk('new.txt (new file)').getByRole('combobox').selectOption({ index: 2 })
  await expect(app.dialog).toContainText('3 hunks go into 2 commits. 2 stay staged.')
  await app.button('Absorb').click()
  await expect(app.notices).toContainText('3 hunks went into 2 commits')
  await app.changes.expectFiles('Staged', ['a.txt'])
  expect(repo.git('show', 'HEAD~:a.txt', 'HEAD~:new.txt', 'HEAD:b.txt')).toBe('One\n2\n3\n4\n5\nnew\nB\n')
  await app.undoInNotice.click()
  await app.changes.expectFiles('Staged', ['a.txt', 'b.txt', 'new.txt'])
  expect(repo.git('rev-parse', 'HEAD')).toBe(head)
})

test('from the palette, a wrong base gives its cause, and a conflict is foretold and opened', async ({ repo, app }) => {
  makeStack(repo)
  await app.start()
  await app.changes.expectFiles('Staged', ['a.txt', 'b.txt', 'new.txt'])
  await new Palette(app.page).choose('absorb', 'Absorb the staged changes')
  await app.dialog.getByLabel('Base').fill('nowhere')
  await expect(app.dialog).toContainText("'nowhere'")
  await expect(app.button('Absorb')).toBeDisabled()
  await app.dialog.getByLabel('Base').fill('')
  await app.dialog.getByLabel('Commit for a.txt:5').selectOption({ index: 2 })
  await app.button('Absorb').click()
  await expect(app.command.bar).toContainText(/conflict with the commit \w+ "Spell one" in a.txt/)
  await app.command.run()
  await app.changes.expectFiles('Conflicted', ['a.txt'])
})
