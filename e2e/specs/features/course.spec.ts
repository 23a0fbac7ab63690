import { copyFileSync, writeFileSync } from 'node:fs'
import { Branches } from '../../drivers/branches'
import { Desktop } from '../../drivers/desktop'
import { Learn } from '../../drivers/learn'
import { Operations } from '../../drivers/operations'
import { Palette } from '../../drivers/palette'
import { Remotes } from '../../drivers/remotes'
import { Review } from '../../drivers/review'
import { Tabs } from '../../drivers/tabs'
import { expect, test } from '../../fixtures'

// Several lessons share each start of the app.
test.describe.configure({ timeout: 480_000 })

test('the lessons on looking, amending and remotes are solved, with the goal drawn beside the graph', async ({
  app,
}) => {
  await app.start(null)
  const [learn, remotes] = [new Learn(app), new Remotes(app.page)]
  await learn.open('looking')
  await learn.guide.getByRole('button', { name: 'untracked' }).click()
  await expect(app.page.getByRole('dialog', { name: 'Glossary: untracked' })).toContainText('has no copy')
  await app.page.keyboard.press('Escape')
  await learn.choose('shopping.txt')
  await expect(learn.guide).toContainText('shopping.txt is untracked')
  await learn.typeAnswers('looking')
  await learn.solve('amending')

  await learn.solve('fetching', {
    async clone() {
      await app.command.type('git clone ../origin.git ../my-copy')
      await app.command.run()
      await remotes.press('Clone a repository', 'Clone')
      await expect(new Tabs(app.page).all).toHaveText(['lesson-fetching', 'my-copy'])
      await new Tabs(app.page).show('lesson-fetching')
    },
    async fetch() {
      await learn.expectGraph('Now', ['Add bread, HEAD, on branch main, Remote branch origin/main', 'Add soup'])
      await learn.expectGraph('Goal', [
        'Add pie, Remote branch origin/main',
        'Add bread, HEAD, on branch main',
        'Add soup',
      ])
      await learn.expectGraph('The remote now', ['Add pie, Branch main', 'Add bread', 'Add soup'])
      await learn.type('git switch -c other')
      await expect(learn.guide).toContainText('You are on other now')
      await learn.expectWrongThenGoBack('You are on other now, and this step is done on main.')
      await remotes.button('Fetch').click()
    },
  })
  await learn.solve('pushing', {
    async rejected() {
      await remotes.button('Push').click()
      await app.command.run()
      await expect(app.notices).toContainText('The push was rejected')
      await learn.type('git fetch')
    },
    async diverged() {
      await remotes.button('Pull').click()
      await app.button('Rebase').click()
      await learn.finishPull()
    },
  })
  await learn.solve('forcing')
})

test('the lessons on shaping the history, rescuing and searching are solved', async ({ app }) => {
  await app.start(null)
  const [learn, branches] = [new Learn(app), new Branches(app.page)]
  for (const id of ['rebasing', 'cherry-picking', 'tags']) await learn.solve(id)
  async function inRebaseEditor(line: string, subject?: string, step?: string) {
    await app.command.enter(line)
    if (subject) await new Operations(app.page).line(subject).step.selectOption(step)
    await app.dialog.locator('[type=submit]').click()
    await branches.run()
  }
  await learn.solve('tidying', {
    drop: () => inRebaseEditor('git rebase -i main', 'Try anchovies', 'drop'),
    squash: () => inRebaseEditor('git rebase -i main', 'Oops, the sugar', 'fixup'),
    autosquash: () => inRebaseEditor('git rebase -i --autosquash main'),
  })
  await learn.solve('rescue', {
    branch: () => learn.type("git branch drinks 'HEAD@{5}'"),
    async timeline() {
      await app.timeline.toggle()
      await app.timeline.row('git restore').click()
      await app.button('Bring back file').click()
      await app.page.getByRole('menuitem').first().click()
      await branches.run()
    },
  })
  await learn.solve('searching', {
    async narrow() {
      const repo = learn.repo('searching')
      while (repo.git('log', '-1', '--format=%s', 'refs/bisect/bad') !== 'Mention the grill\n')
        await learn.type(`git bisect ${repo.read('oven.md').includes('200') ? 'good' : 'bad'}`)
    },
  })
})

test('the lesson on reviewing a branch is solved over two rounds', async ({ app }) => {
  await app.start(null)
  const [learn, branches, review] = [new Learn(app), new Branches(app.page), new Review(app.page)]
  await learn.solve('reviewing-branch', {
    'add-branch': () => branches.choose('origin/discount', 'Review'),
    async 'ask-for-changes'() {
      await review.entries.filter({ hasText: 'price.js' }).click()
      await review.commentOn('total * 0.1', 'That is 90% off.')
      await app.button('Needs work').click()
    },
    async 'second-round'() {
      await learn.type('git fetch')
      await expect(review.list).toContainText('Take off a tenth')
      await review.row('origin/discount').first().click()
      await app.button('Accepted').click()
    },
  })
})

test('the sandbox draws both graphs, lets a teammate push, and is reset', async ({ app }) => {
  await app.start(null)
  const learn = new Learn(app)
  await new Palette(app.page).choose('sandbox', 'Open the sandbox')
  await learn.type('git push origin desserts')
  await learn.expectGraph('The remote', ['Add flan, Branch desserts', 'Add bread, Branch main', 'Add soup'])
  await learn.press('Let a teammate push')
  await expect(learn.guide.getByRole('list', { name: 'The remote' })).toContainText('Write the news')
  await learn.press('Reset the sandbox')
  await app.dialog.getByRole('button', { name: 'Reset' }).click()
  await learn.expectGraph('The remote', ['Add bread, Branch main', 'Add soup'])
})

test('"I want to" moves a commit from the wrong branch, and the glossary explains its words', async ({ app, repo }) => {
  repo.commit({ a: 'a' }, 'First')
  repo.commit({ b: 'b' }, 'Meant for a branch')
  await app.start()
  const palette = new Palette(app.page)
  await palette.choose('want wrong branch', 'wrong branch')
  await expect(app.dialog).toContainText('its last commit is “Meant for a branch”')
  await app.dialog.getByLabel('To branch').fill('topic')
  await expect(app.dialog).toContainText('git switch -c topic')
  await app.dialog.getByRole('button', { name: 'Move the last commit' }).click()
  await new Branches(app.page).run()
  await expect.poll(() => repo.git('log', '--format=%s%d')).toBe('Meant for a branch (HEAD -> topic)\nFirst (main)\n')

  await palette.choose('want undo my last', 'undo my last commit')
  await app.dialog.getByRole('button', { name: 'reset', exact: true }).click()
  await expect(app.page.getByRole('dialog', { name: 'Glossary: reset' })).toContainText('To move the current branch')
  await app.page.keyboard.press('Escape')
  await app.button('Cancel').click()
  await palette.choose('glossary', 'Show the glossary')
  await app.page.keyboard.type('upstr')
  await expect(new Learn(app).view.getByRole('term')).toHaveText(['upstream', 'pull'])
})

test('a teacher’s lesson is loaded from a file, and a bad one is refused with its line', async ({ app, scratch }) => {
  await app.start(null)
  const learn = new Learn(app)
  const load = async () => {
    await app.button('Load a lesson from a file…').click()
    await new Desktop(app.electron).answerFileDialog('Load a lesson', `${scratch}/lesson.yaml`)
  }
  await app.button('New to Git? Learn it here').click()
  writeFileSync(`${scratch}/lesson.yaml`, 'format: 1\nid: Not An Id\n')
  await load()
  await expect(app.notices).toContainText('lesson.yaml cannot be loaded. Line 2, id: Use up to 40')
  copyFileSync(new URL('../../../docs/example-lesson.yaml', import.meta.url), `${scratch}/lesson.yaml`)
  await load()
  await app.button('Start: Your first release').scrollIntoViewIfNeeded()
  await app.button('Start: Your first release').click()
  await expect(learn.guide).toContainText('Catch up')
  await learn.type('git pull')
  await learn.expectSolvedThenGoOn()
  await learn.type("git tag -a v1 -m 'First'")
  await learn.expectFinished()
  await learn.press('All lessons')
  await app.button('Remove: Your first release').click()
  await app.button('New to Git? Learn it here').click()
  await expect(learn.view).toContainText('Sandbox')
  await expect(learn.view).not.toContainText('Your first release')
})
