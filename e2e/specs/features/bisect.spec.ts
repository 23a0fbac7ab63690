import { isAlive } from '../../../main/fs/processes'
import { Bisect } from '../../drivers/bisect'
import { History, openHistory } from '../../drivers/history'
import { Palette } from '../../drivers/palette'
import { expect, test } from '../../fixtures'

/** Commit n writes n to `version`. The even ones also change `src/even`. */
function makeLine(repo) {
  for (let n = 0; n <= 8; n++)
    repo.commit({ version: `${n}\n`, ...(n % 2 === 0 && { 'src/even': `even ${n}\n` }) }, `Commit ${n}`)
}

const commits = (...numbers: number[]) => numbers.map((n) => `Commit ${n}`)

test('goes from two commits and a pathspec to the first bad commit, with a step undone', async ({ repo, app }) => {
  makeLine(repo)
  const [history, bisect] = [await openHistory(app), new Bisect(app.page)]
  await bisect.between('Commit 8', 'Commit 0')
  await app.dialog.getByRole('textbox', { name: 'Pathspec' }).fill('src/*')
  await expect(app.dialog).toContainText("-- 'src/*'")
  await app.button('Start').click()
  await expect(bisect.banner).toContainText('about 2 steps left')
  await expect(bisect.suspects).toHaveText(commits(8, 6, 4, 2))
  await expect(history.selected).toHaveText(['Commit 4'])

  await bisect.button('Bad').click()
  await expect(bisect.suspects).toHaveText(commits(4, 2))
  await app.timeline.step('Undo')
  await expect(bisect.suspects).toHaveText(commits(8, 6, 4, 2))
  await bisect.button('Good').click()
  await expect(bisect.banner).toContainText('Commit 6')

  await app.button('Changes').click()
  await new Palette(app.page).choose('bisect bad', 'Bisect: mark as bad')
  await expect(bisect.banner).toContainText('Found the first bad commit')
  await expect(history.selected).toHaveText(['Commit 6'])
  await expect(history.line('even 6')).toBeVisible()
  await bisect.button('End').click()
  await expect(bisect.banner).toBeHidden()
  await expect(bisect.suspects).toHaveCount(9)
  expect(repo.git('symbolic-ref', 'HEAD')).toBe('refs/heads/main\n')
})

test('takes up a bisection from a terminal, to where only skipped commits are left', async ({ repo, app }) => {
  makeLine(repo)
  const [history, bisect] = [await openHistory(app), new Bisect(app.page)]
  repo.git('bisect', 'start', '--term-new=slow', '--term-old=fast', '--no-checkout', 'HEAD')
  await expect(bisect.banner).toContainText('mark one fast commit')
  await history.commit('Commit 6').click({ button: 'right' })
  await history.pick('Mark as fast')
  await expect(bisect.banner).toContainText('Commit 7')
  await bisect.button('Skip').click()
  await expect(bisect.banner).toContainText('Only skipped commits are left')
  await expect(history.commit('Commit 7')).toContainText('skipped')
  await bisect.button(/^Take back "skip"/).click()
  await expect(bisect.button('Fast')).toBeVisible()
  repo.git('bisect', 'fast')
  await expect(bisect.banner).toContainText('Found the first slow commit')
  await expect(history.selected).toHaveText(['Commit 8'])
})

test('a command drives it, shows its output as it comes, and can be stopped', async ({ repo, app }) => {
  makeLine(repo)
  repo.git('bisect', 'start', 'HEAD', 'HEAD~8')
  await app.start()
  const [history, bisect] = [new History(app.page), new Bisect(app.page)]
  await bisect.run('sleep 60 & echo "waits for $!."; wait')
  await expect(app.command.output).toContainText(/waits for \d+\./)
  const pid = Number(/waits for (\d+)/.exec(await app.command.output.textContent())[1])
  await bisect.button('Stop').click()
  await expect(bisect.button('Good')).toBeVisible()
  await expect.poll(() => isAlive(pid)).toBe(false)
  await expect(bisect.banner).toContainText('8 commits')

  await bisect.run('test $(cat version) -lt 3')
  await expect(history.selected).toHaveText(['Commit 3'])
  await expect(history.files).toHaveText(['version'])
  await app.timeline.step('Undo')
  await expect(bisect.banner).toContainText('8 commits')
})
