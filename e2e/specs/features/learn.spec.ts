import { readFileSync } from 'node:fs'
import { WRONG_ANSWERS } from '../../../main/testing/wrong-answers'
import { LESSONS, lessonNamed } from '../../../shared/features/learn/lessons'
import type { App } from '../../drivers/app'
import { Branches } from '../../drivers/branches'
import { Conflicts } from '../../drivers/conflicts'
import { Learn } from '../../drivers/learn'
import { Operations } from '../../drivers/operations'
import { Palette } from '../../drivers/palette'
import { Review } from '../../drivers/review'
import { Tabs } from '../../drivers/tabs'
import { expect, test } from '../../fixtures'

// Several lessons share each start of the app.
test.describe.configure({ timeout: 480_000 })

const runPlan = (app: App, command?: string) => new Branches(app.page).run(command)

/** Gives the first step a wrong answer, and then types the right ones. */
async function typeThrough(learn: Learn, id: string, remark: string) {
  await learn.open(id)
  await learn.type(...WRONG_ANSWERS[id][lessonNamed(id).steps[0].id])
  await learn.expectWrongThenUndo(remark)
  await learn.typeAnswers(id)
}

test('a beginner with no Git clicks through the first lessons, and progress is kept', async ({ app, scratch }) => {
  const learn = new Learn(app)
  const withoutGit = { PATH: `${scratch}/nothing`, PATHLIGHT_BACKEND: '' }
  await app.start(null, withoutGit)
  await app.button('New to Git? Learn it here').click()
  await expect(learn.row('stashing')).toContainText('Needs Git, for git stash')
  await expect(learn.row('stashing').getByRole('button')).toHaveCount(0)
  await app.button('Start: Your first commit').click()
  await learn.expectAt('first-commit', 1)
  await expect(app.command.bar).not.toContainText('git add')
  await learn.type('git add .', 'git commit -m Everything')
  await learn.expectWrongThenGoBack('You have made the commit “Everything”, and this step asks for none.')
  await app.changes.press('Stage', 'README.md')
  await learn.expectSolvedThenGoOn()

  await app.quit()
  await app.start(null, withoutGit)
  await learn.expectAt('first-commit', 2)
  const abandoned = learn.repo('first-commit')
  await app.changes.message.fill('Left over')
  await learn.startOver()
  await learn.expectAt('first-commit', 1)
  await expect(app.changes.message).toHaveValue('')
  await expect.poll(() => abandoned.exists('')).toBe(false)
  for (const name of ['Give me a hint', 'Another hint', 'Show the answer', 'Put in the command bar'])
    await learn.press(name)
  await app.command.run()
  await learn.expectSolvedThenGoOn()
  await app.changes.commit('Add a README')
  await expect(learn.guide).toContainText('Solved.')
  await app.menu('focus-guide')
  await expect(app.button('Next step')).toBeFocused()
  await app.page.keyboard.press('Enter')
  // The last step is done outside the app, as in a terminal.
  learn.repo('first-commit').git('add', 'pancakes.md')
  learn.repo('first-commit').git('commit', '-m', 'Add pancakes')
  await learn.expectFinished()

  await learn.press('Next lesson')
  await learn.expectAt('three-areas', 1)
  await app.changes.press('Unstage', 'soup.md')
  await learn.expectWrongThenUndo('The staged soup.md had to stay as it was.')
  await app.changes.press('Unstage', 'salad.md')
  await learn.expectSolvedThenGoOn()
  await app.changes.commit('Two pinches')
  await learn.expectSolvedThenGoOn()
  await app.changes.press('Stage', 'soup.md')
  await expect(app.changes.row('soup.md', 'Staged')).toBeVisible()
  await app.changes.commit('Three pinches')
  await learn.expectFinished()

  await learn.open('ignoring')
  await app.changes.chooseInMenu('debug.log', 'Ignore /debug.log')
  await runPlan(app)
  await learn.expectWrongThenUndo('Not yet ignored: server/errors.log.')
  await app.changes.chooseInMenu('debug.log', 'Ignore *.log')
  await runPlan(app)
  await learn.expectSolvedThenGoOn()
  await app.changes.chooseInMenu('install.log', 'Remove…')
  await app.command.option('--cached').check()
  await runPlan(app, 'git rm --cached -- install.log')
  await learn.expectSolvedThenGoOn()
  await learn.typeAnswers('ignoring', 3)

  await app.menu('close')
  await app.button('New to Git? Learn it here').click()
  await expect(learn.view).toContainText(`3 of ${LESSONS.length} finished`)
  await expect(learn.row('three-areas').getByRole('img', { name: 'Finished' })).toBeVisible()
  await app.button('Back').click()
  await expect(app.button('Open a repository…')).toBeVisible()
  await expect(app.page.getByRole('list', { name: 'Recent repositories' })).toBeHidden()
})

test('the lessons on picking files and taking things back are solved, and wrong answers are not', async ({
  app,
  repo,
}) => {
  const learn = new Learn(app)
  repo.write({ 'mine.md': 'mine' })
  await app.start()
  await new Palette(app.page).choose('lesson two stars', 'Lesson: Two stars')
  await learn.expectAt('double-star', 1)
  await app.changes.pathspec.fill('src/**/*.ts')
  await app.command.run("git add -- 'src/**/*.ts'")
  await learn.expectWrongThenUndo('Not yet staged: src/main.ts.')
  await app.button('Use :(glob)').click()
  await app.command.run("git add -- ':(glob)src/**/*.ts'")
  await learn.expectSolvedThenGoOn()
  await learn.press('See it in the playground')
  await expect(learn.file('docs/drafts/plan.md')).toHaveAccessibleName('docs/drafts/plan.md: Default')
  await learn.typeAnswers('double-star', 2)

  await typeThrough(learn, 'wildcards', 'Not yet staged: docs/setup.md and docs/api/errors.md.')
  await typeThrough(learn, 'awkward-names', 'Staged, but not wanted: pages/d.js and pages/i.js.')
  await typeThrough(learn, 'exclusions', 'Staged, but not wanted: src/cart.test.js')
  await typeThrough(learn, 'restore', 'The yeast is gone')

  const [branches, operations] = [new Branches(app.page), new Operations(app.page)]
  await learn.open('taking-back')
  await learn.type('git reset --hard HEAD~1')
  await learn.expectWrongThenUndo('The specials are gone')
  await app.changes.press('Discard', 'hours.md')
  await runPlan(app)
  await learn.expectSolvedThenGoOn()
  await branches.show('History')
  await branches.choose(operations.commit('Add the opening hours'), 'Reset main to here…')
  await branches.submit({}, /^git reset/)
  await runPlan(app)
  await learn.expectSolvedThenGoOn()
  await branches.choose(operations.commit('Raise the price of coffee'), 'Revert')
  await runPlan(app)
  await learn.expectFinished()

  await learn.open('cleaning')
  await learn.type('git clean -f')
  await learn.expectWrongThenUndo('src/search.js is not on disk.')
  for (const pattern of ['*.tmp', 'experiment', 'build']) {
    await app.changes.pathspec.fill(pattern)
    await app.command.chooseVerb('Clean')
    if (pattern === 'build') await app.command.option('-X').check()
    await expect(app.command.bar).toContainText('2 files')
    await runPlan(app)
    await (pattern === 'build' ? learn.expectFinished() : learn.expectSolvedThenGoOn())
  }
  await expect(new Tabs(app.page).all).toHaveText(['project', 'lesson-cleaning'])
  await new Tabs(app.page).show('project')
  await expect(learn.guide).toBeHidden()
  expect(repo.status()).toEqual(['?? mine.md'])
})

test('the lessons on branches, conflicts and patches are solved, and wrong answers are not', async ({ app }) => {
  const learn = new Learn(app)
  await app.start(null)
  const [branches, conflicts, review] = [new Branches(app.page), new Conflicts(app.page), new Review(app.page)]
  await learn.open('branches')
  await learn.type('git commit -a -m Chillies')
  await learn.expectWrongThenUndo('main has moved')
  await app.menu('new-branch')
  await branches.submit({ Name: 'spicy' }, 'git switch -c spicy')
  await learn.expectSolvedThenGoOn()
  await learn.typeAnswers('branches', 2)
  await typeThrough(learn, 'merging', 'desserts goes first')

  await learn.open('stashing')
  await learn.type('git restore stew.md')
  await learn.expectWrongThenUndo('The edit is gone')
  await learn.typeAnswers('stashing')

  await learn.open('conflict')
  await learn.type('git merge lighter')
  await learn.expectSolvedThenGoOn()
  await conflicts.select('cake.md')
  await conflicts.chooseInFirstBlock('Take main (yours)')
  await conflicts.button('Mark resolved').click()
  await learn.expectWrongThenUndo('cake.md is staged with something other')
  await conflicts.select('cake.md')
  await conflicts.chooseInFirstBlock('Take lighter (incoming)')
  await conflicts.button('Mark resolved').click()
  await learn.expectSolvedThenGoOn()
  await conflicts.select('shopping.md')
  await conflicts.chooseInFirstBlock('Both, yours first')
  await conflicts.button('Mark resolved').click()
  await learn.expectSolvedThenGoOn()
  await new Operations(app.page).button('Continue').click()
  await learn.expectFinished()

  await learn.open('reviewing')
  await review.show()
  await review.row('Fix a typo').last().click()
  await app.page.keyboard.press('a')
  await learn.expectSolvedThenGoOn()
  await review.row('clearer name').click()
  await app.page.keyboard.press('a')
  await expect(learn.guide).toContainText('It has another verdict.')
  await expect(learn.guide).not.toContainText('Solved.')
  await app.page.keyboard.press('n')
  await review.commentOn('total >= 5', 'This was 50.')
  await app.button('Needs work').click()
  await learn.expectSolvedThenGoOn()
  await app.button('Apply…').click()
  await app.dialog.getByLabel('clearer name').uncheck()
  await app.button('Preview').click()
  await app.command.run()
  await learn.expectFinished()
  expect(readFileSync(learn.repo('reviewing').path('greeting.txt'), 'utf8')).toBe('Welcome to our shop!\n')
})

test('the playground shows the matching modes side by side, on the sample and on a repository', async ({
  app,
  repo,
}) => {
  const learn = new Learn(app)
  repo.commit({ 'a.c': '', 'lib/b.c': '', 'lib/deep/c.c': '', '<b>.h': '' })
  await app.start(null)
  await app.menu('playground')
  await expect(learn.field).toBeFocused()
  await learn.view.getByRole('button', { name: 'pages/[id].ts' }).click()
  await learn.view.getByRole('radio', { name: 'Matches' }).click()
  await learn.expectFiles([
    'pages/[id].ts: Default, :(glob), :(literal)',
    'pages/d.ts: Default, :(glob), Through bash',
    'pages/i.ts: Default, :(glob), Through bash',
  ])
  await expect(learn.column('Through bash')).toContainText('Git gets pages/d.ts pages/i.ts')
  await learn.field.fill(':(nope)a')
  await expect(learn.column('Default')).toContainText("'nope' is not a magic word")
  await expect(learn.column('Through bash')).toContainText('syntax error')

  await app.drop(repo.root)
  await app.button('Learn').click()
  await learn.view.getByRole('radio', { name: 'This repository' }).click()
  await learn.field.fill('**/*.c')
  await learn.expectFiles(['a.c: :(glob)', 'lib/b.c: Default, :(glob), Through bash', 'lib/deep/c.c: Default, :(glob)'])
  await learn.view.getByLabel('globstar').check()
  await expect(learn.column('Through bash')).toContainText('3 files')
  await learn.view.getByRole('listbox', { name: 'Files' }).press('End')
  await expect(learn.view.getByRole('status', { name: 'Why' })).toContainText('**/ takes “lib/deep/” and * takes “c”')
  await expect(learn.file('lib/deep/c.c').locator('.wildcard').first()).toHaveText('lib/deep')
  repo.write({ 'new.c': '' })
  await expect(learn.file('new.c')).toBeVisible()
})
