import { startGitHub } from '../../../main/testing/pulls/fixtures'
import { TOKEN } from '../../../main/testing/pulls/github'
import { Pulls } from '../../drivers/pulls'
import { expect } from '../../expect'
import type { Walkthrough } from './project'
import { checkDialog } from './refs'

const DESCRIPTION = `## Why

The parser reads each line **twice**. See [the profile](https://example.com/profile) and ![a chart](https://example.com/a.png).

- [x] Read \`parse()\` once
- [ ] Measure it

| input | before | after |
| --- | --- | --- |
| 1 MB | 40 ms | 22 ms |`

export const pulls: Walkthrough = async ({ app, repo, scratch }, check) => {
  const { hub, github } = await startGitHub(scratch, repo)
  const { data } = github
  try {
    hub.colleague.git('switch', '-qc', 'topic')
    hub.publish(
      {
        'src/parse.ts': [
          'export function parse(text: string) {',
          '  const lines = text.split(/\\n/)',
          '  return lines.map(parseLine)',
          '}\n',
        ].join('\n'),
      },
      'Speed up the parser',
    )
    const pull = data.add({ title: 'Speed up the parser', body: DESCRIPTION, requested_reviewers: [{ login: 'ada' }] })
    const draft = data.add({
      title: 'Describe the format of the index file',
      author: 'linus',
      files: ['docs/a.md'],
      draft: true,
    })
    data.checkRuns[pull.head] = [
      { name: 'test', conclusion: 'success' },
      { name: 'lint', conclusion: 'failure' },
    ]
    data.statuses[draft.head] = [{ context: 'docs', state: 'pending' }]
    const comments = [{ path: 'src/parse.ts', side: 'RIGHT', line: 2, body: 'Does this handle an *empty* line?' }]
    data.review(1, 'linus', { event: 'REQUEST_CHANGES', body: 'One question.', comments })
    data.review(2, 'grace', { event: 'APPROVE' })
    pull.posts.push(data.post('grace', '> One question.\n\nI will look.'))
    repo.git('switch', '-qc', 'mine')
    repo.commit({ 'b.txt': '' }, 'Add b')

    await app.start()
    const pulls = new Pulls(app)
    await pulls.show()
    await pulls.fromBar('Fetch one by its number…')
    await app.dialog.getByLabel('Number').fill('7')
    await checkDialog(app, check)
    await app.button('Connect…').click()
    await checkDialog(app, check)
    await pulls.connect(TOKEN)
    await pulls.row('Speed up').click()
    await expect(pulls.patch.getByRole('table')).toBeVisible()
    await check('a pull request that is not fetched')
    await pulls.fetch('Speed up')
    await pulls.threads.getByRole('button', { name: 'src/parse.ts:2' }).click()
    await pulls.reply('empty', 'It seems to.')
    await pulls.commentOn('parseLine', 'How much quicker?')
    await check('a thread in the diff')
    await app.button('Submit review…').click()
    await checkDialog(app, check)
    await pulls.preview('Approve', 'Good to go.')
    await app.button('Send').waitFor()
    await checkDialog(app, check)
    await pulls.entries.first().click()
    await pulls.choose('Merge the pull request…')
    await app.dialog.getByRole('radio', { name: 'Squash' }).waitFor()
    await checkDialog(app, check)
    await pulls.fromBar('Open one from this branch…')
    await app.command.run('git push -u --progress origin mine')
    await app.dialog.getByLabel('Title').waitFor()
    await checkDialog(app, check)
    await github.stop()
    await pulls.refresh()
    await expect(pulls.patch).toContainText('cannot be reached')
    await check('being offline')
  } finally {
    await github.stop()
  }
}
