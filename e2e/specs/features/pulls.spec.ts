import { startGitHub } from '../../../main/testing/pulls/fixtures'
import { TOKEN } from '../../../main/testing/pulls/github'
import { filesHolding } from '../../../main/testing/remotes/git-server'
import { Pulls } from '../../drivers/pulls'
import { expect, test as base } from '../../fixtures'
import { reviewInTwoRounds } from '../../forges/two-rounds'

const test = base.extend<{ forge: Awaited<ReturnType<typeof startGitHub>> }>({
  forge: async ({ scratch, repo }, use) => {
    const forge = await startGitHub(scratch, repo)
    await use(forge)
    await forge.github.stop()
  },
})

const byAda = ({ user }) => user.login === 'ada'

test('a pull request on GitHub is reviewed in two rounds and merged, and another is opened', async ({
  app,
  repo,
  scratch,
  forge: { hub, github },
}) => {
  test.slow()
  const { data } = github
  await app.start()
  await reviewInTwoRounds(app, repo, {
    grace: hub.colleague,
    token: TOKEN,
    open: async (branch, title, body) => data.add({ branch, title, body }),
    passCheck: async (commit) => (data.checkRuns[commit] = [{ name: 'test', conclusion: 'success' }]),
    comment: async (line, body) =>
      data.review(1, 'grace', { event: 'COMMENT', comments: [{ path: 'notes.txt', side: 'RIGHT', line, body }] }),
    notice: async () => data.notePush(1),
    posted: async () => ({
      reviews: data.pulls[0].reviews
        .filter(byAda)
        .flatMap(({ state, body }) => (state === 'COMMENTED' ? [] : `${state} ${body}`)),
      comments: data.pulls[0].comments
        .filter(byAda)
        .map(({ original_line, body }) => `${original_line} ${body}`)
        .sort(),
    }),
  })
  await app.quit()
  expect(filesHolding(TOKEN, scratch)).toEqual([])
})

test('drafts outlast an expired token, being offline and a restart, and a lost reply posts nothing twice', async ({
  app,
  forge: { hub, github },
}) => {
  hub.colleague.git('switch', '-qc', 'topic')
  hub.publish({ 'a.txt': 'one\ntwo\n' }, 'Add two')
  const pull = github.data.add({ title: 'Two' })
  await app.start()
  let pulls = new Pulls(app)
  await pulls.show()
  await app.button('Connect…').click()
  await app.dialog.getByLabel('Token').fill('ghp_expired')
  expect(github.exchanges).toEqual([])
  await app.button('Connect').click()
  await expect(app.dialog).toContainText('does not accept the token that you pasted')
  await app.dialog.getByLabel('Token').fill(TOKEN)
  await pulls.confirm('Connect')
  await pulls.fetch('Two')
  await pulls.entries.filter({ hasText: 'a.txt' }).click()
  await pulls.commentOn('two', 'Why two?')
  await pulls.preview('Comment', 'A question.')
  await app.button('Send').waitFor()

  // The forge takes the review, and the network is gone before it can say so.
  github.trouble('POST', (work) => [work(), github.stop()])
  await app.button('Send').click()
  await expect(app.dialog).toContainText(/may have arrived.*drafts are kept/)
  await app.restart()
  pulls = new Pulls(app)
  await pulls.show()
  await expect(pulls.bar).toContainText('cannot be reached')
  await expect(pulls.patch.getByLabel('Your remarks')).toHaveValue('A question.')

  await github.listen()
  await pulls.fromBar('Change the token')
  await app.dialog.getByLabel('Token').fill(TOKEN)
  await pulls.confirm('Connect')
  await pulls.preview('Comment')
  await expect(app.notices).toContainText('did arrive')
  await expect(pulls.patch.getByLabel('Your remarks')).toHaveValue('')
  await expect(pulls.threads).toHaveText([/Why two/])
  expect([pull.reviews.length, pull.comments.length]).toEqual([1, 1])
})

test('Markdown runs nothing, loads no image, and links only to the web', async ({ app, forge: { github } }) => {
  const body = [
    '<!-- a hint -->',
    `<img src="${github.site}/a.png" onerror="document.title = 'run'"><script>document.title = 'run'</script>`,
    `![chart](${github.site}/b.png) [run](javascript:alert(1)) [file](file:///etc/hosts) turned&#x202E;around`,
  ].join('\n\n')
  github.data.add({ title: '<b>Bold</b>', body, files: [] })
  await app.start()
  const pulls = new Pulls(app)
  await pulls.show()
  await pulls.connect()
  await pulls.expectShown('#1 <b>Bold</b>')
  const description = pulls.patch.getByRole('region', { name: 'Description' })
  await expect(description.getByRole('link')).toHaveText(['[Image: chart]'])
  await expect(description).toHaveText(/^\s*<img src.*<\/script>.*run file turned<U\+202E>around$/s)
  await expect(description.locator('img, script')).toHaveCount(0)
  expect(github.count('png')).toBe(0)
})

test('a merge request on GitLab is fetched by its number, reviewed and checked out, with Git alone', async ({
  app,
  repo,
  forge: { hub, github },
}) => {
  const publish = (text: string) => {
    hub.colleague.commit({ 'a.txt': text }, 'Change a')
    hub.colleague.git('push', '-q', 'origin', 'HEAD:refs/merge-requests/7/head')
  }
  publish('first\n')
  await app.start()
  const pulls = new Pulls(app)
  await pulls.show()
  await pulls.fromBar('Fetch one by its number…')
  await app.dialog.getByLabel('Number').fill('!7')
  await app.dialog.getByRole('radio', { name: 'GitLab' }).check()
  await pulls.confirm('Fetch')
  await pulls.expectShown('#7 of origin')
  publish('second\n')
  await pulls.choose('Fetch it again')
  await expect(pulls.patch).toContainText('v2 of 2')
  await app.button('Check out…').click()
  await pulls.confirm('Create')
  await expect.poll(() => [repo.git('branch', '--show-current'), repo.read('a.txt')]).toEqual(['pr-7\n', 'second\n'])
  await pulls.choose('Remove all its rounds')
  await expect(pulls.list).toContainText('Nothing to review yet')
  expect(github.exchanges).toEqual([])
})

test('pull requests are triaged like mail: by search, by owner, several at once, and with a command', async ({
  app,
  repo,
  forge: { hub, github },
}) => {
  for (const [branch, file] of [
    ['code', 'a.c'],
    ['words', 'a.md'],
  ]) {
    hub.colleague.git('switch', '-qc', branch, 'main')
    hub.publish({ [file]: `${branch}\n` }, `Add ${branch}`)
    github.data.add({ branch, title: `More ${branch}` })
  }
  repo.write({ CODEOWNERS: '*.md @writers\n' })
  await app.start()
  const pulls = new Pulls(app)
  await pulls.show()
  await pulls.connect(TOKEN)
  await app.button('@writers 1').click()
  await expect(pulls.rows).toHaveText([/More words/])
  await app.button('@writers 1').click()
  await pulls.search.fill('#1')
  await expect(pulls.rows).toHaveText([/More code/])
  await pulls.search.fill('')
  await pulls.fetch('More words')
  await expect(pulls.row('More words')).toContainText('Applies')

  await pulls.row('More code').click()
  await app.page.keyboard.press('Control+a')
  await app.page.keyboard.press('t')
  await expect(app.dialog).toContainText('Left out')
  await app.dialog.getByLabel('Command').fill('grep words a.md')
  await app.button('Run their code').click()
  await expect(pulls.row('More words')).toContainText('Passed')
  await app.button('Waiting for me 2').waitFor()
  await pulls.row('More words').click()
  await app.page.keyboard.press('Control+a')
  await app.page.keyboard.press('d')
  await expect(app.notices).toContainText('needs to be fetched')
  await app.button('Waiting for me 1').click()
  await expect(pulls.rows).toHaveText([/More code/])
})
