// The whole of a review, on any forge. The user is ada, and grace is the author.
import type { TestRepo } from '../../main/testing/repo'
import type { App } from '../drivers/app'
import { Pulls } from '../drivers/pulls'
import { expect } from '../expect'

/** What the test does on a forge, and reads from it, without the app. */
export interface Host {
  /** A clone that grace pushes from. */
  grace: TestRepo
  /** Empty if the app finds it by itself. */
  token: string
  open: (branch: string, title: string, body: string) => Promise<unknown>
  passCheck: (commit: string) => Promise<unknown>
  /** By grace, on a line of notes.txt in the first pull request. */
  comment: (line: number, body: string) => Promise<unknown>
  /** Waits until the first pull request has this head. */
  notice: (commit: string) => Promise<unknown>
  /** Ada's reviews of it as "STATE text", and her comments on lines as "line text". */
  posted: () => Promise<{ reviews: string[]; comments: string[] }>
}

const notes = (...lines: string[]) => ({ 'notes.txt': `${lines.join('\n')}\n` })

export async function reviewInTwoRounds(app: App, repo: TestRepo, host: Host) {
  const { grace } = host
  const push = (branch: string) => (grace.git('push', '-qf', 'origin', branch), grace.git('rev-parse', branch).trim())
  grace.branchOff('topic', notes('alpha', 'bravo', 'charlie', 'delta'))
  grace.branchOff('docs', { 'docs/a.md': '', 'docs/b.md': '', 'docs/c.md': '' })
  grace.branchOff('tests', { 'tests/a.js': '' })
  await host.passCheck(push('topic'))
  await host.open('topic', 'Add notes', 'They are **needed**.')
  for (const branch of ['docs', 'tests']) await host.open(branch, `More ${branch}`, push(branch))
  await host.comment(2, 'Is this name right?')

  repo.write({ CODEOWNERS: 'tests/ @testers\n' })
  const pulls = new Pulls(app)
  await pulls.show()
  await pulls.connect(host.token)
  await expect(pulls.rows).toHaveText([/#3 More tests/, /#2 More docs.*3 files/, /#1 Add notes.*grace.*Checks/])
  await pulls.pathspec.fill('docs/c.md')
  await expect(pulls.rows).toHaveText([/#2/])
  await expect(app.page.getByRole('listbox', { name: 'Its files' }).getByRole('option')).toHaveCount(3)
  await pulls.pathspec.fill('')
  const area = pulls.list.getByRole('button', { name: /@testers/ })
  await area.click()
  await expect(pulls.row('Add notes')).toBeHidden()
  await expect(pulls.row('More tests')).toBeVisible()
  await area.click()

  await pulls.fetch('Add notes')
  await expect(pulls.patch.getByRole('region', { name: 'Description' }).locator('strong')).toHaveText('needed')
  await pulls.entries.filter({ hasText: 'notes.txt' }).click()
  await pulls.reply('Is this name right?', 'It is.')
  await pulls.commentOn('delta', 'One too many.')
  await pulls.preview('Request changes', 'Nearly there.')
  await expect(app.dialog).toContainText(/Nearly there.*notes.txt:4One too many.*notes.txt:2It is.*cannot be undone/)
  expect(await host.posted()).toEqual({ reviews: [], comments: [] })
  await pulls.confirm('Send')
  const first = {
    reviews: [expect.stringMatching(/CHANGES.* Nearly there.$/)],
    comments: ['2 It is.', '4 One too many.'],
  }
  expect(await host.posted()).toEqual(first)
  await expect(pulls.threads).toHaveText([/Is this name right.*It is/, /One too many/])
  await expect(pulls.patch.getByRole('textbox')).toHaveCount(0)
  await expect(pulls.row('Add notes').first()).toContainText('Changes')

  // The author rebases and amends while the reviewer writes more.
  await pulls.commentOn('charlie', 'This one is good.')
  await pulls.reply('Is this name right?', 'Keep it.')
  grace.commit({ 'other.txt': 'from main\n' }, 'Move on')
  push('main')
  grace.git('branch', '-qD', 'topic')
  grace.branchOff('topic', notes('heading', 'alpha', 'bravo', 'charlie'))
  const head = push('topic')
  await host.notice(head)
  await pulls.preview('Approve')
  await expect(app.dialog).toContainText(/has moved from \w{7} to \w{7}, so nothing was sent/)
  await app.button('Cancel').click()
  await pulls.refresh()
  await pulls.entries.first().click()
  await app.button('Fetch the new round').click()
  await app.button('Since my last review').click()
  await expect(pulls.patch).toContainText('heading')
  await expect(pulls.patch).not.toContainText('from main')
  await pulls.entries.first().click()
  await expect(pulls.threads.filter({ hasText: 'One too many' })).toContainText('Outdated')
  await expect(pulls.threads.filter({ hasText: 'Is this name right' })).toContainText('notes.txt:3')
  await pulls.preview('Approve')
  await pulls.confirm('Send')
  expect(await host.posted()).toEqual({
    reviews: [...first.reviews, 'APPROVED '],
    comments: ['2 It is.', expect.stringMatching(/Keep it/), '4 One too many.', '4 This one is good.'],
  })

  await pulls.choose('Check out to a worktree…')
  await pulls.confirm('Add')
  await expect.poll(() => repo.read('../project-pr-1/notes.txt')).toContain('heading')
  await pulls.choose('Merge the pull request…')
  await expect(app.dialog).toContainText('cannot be undone')
  await pulls.confirm('Merge')
  await expect(pulls.row('Add notes').first()).toContainText('Not open')
  grace.git('pull', '-q', 'origin', 'main')
  expect(grace.git('merge-base', 'HEAD', head).trim()).toBe(head)

  repo.git('switch', '-qc', 'mine')
  repo.commit({ 'mine.txt': '' }, 'My own work')
  await expect(app.page.getByText('mine', { exact: true }).first()).toBeVisible()
  await pulls.fromBar('Open one from this branch…')
  await app.command.run('git push -u --progress origin mine')
  await expect(app.dialog.getByLabel('Title')).toHaveValue('My own work')
  await pulls.confirm('Open the pull request')
  await expect(pulls.row('#4 My own work')).toContainText('ada')
}
