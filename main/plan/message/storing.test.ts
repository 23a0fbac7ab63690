import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { actionOf } from '../../../shared/model/action'
import { Repository } from '../../session/repository'
import { planOf, run, runBothWays, test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'

const MESSAGE = '#41 Café crème\n\n# Why\n; Rounding was wrong.'
const ANN = "Ann O'Neil <ann@example.com> 1500000000 +0530"

const logOf = (repo: TestRepo, format = '%B', revision = 'HEAD') =>
  repo.git('log', '-1', '--encoding=UTF-8', '--date=raw', `--format=${format}`, revision).trimEnd()
const set = (repo: TestRepo, settings: Record<string, string>) =>
  Object.entries(settings).forEach(([key, value]) => repo.git('config', key, value))
const preparedIn = async (repo: TestRepo) =>
  (await (await Repository.openHere(repo.root)).engine.summary()).preparedMessage
const continuing = (verb, commitOptions?) => ({ ...actionOf(verb, { continue: true }), commitOptions })
const interactive = (base: string, todo) => ({ ...actionOf('rebase', { interactive: true }, base), todo })

/** Runs the action here, and its shown command in bash on a copy. Gives both repositories. */
async function runAndPaste(repo: TestRepo, scratch: string, action) {
  const { shell, refusal } = await planOf(repo, action)
  expect(refusal).toBeNull()
  cpSync(repo.root, scratch, { recursive: true })
  execFileSync('bash', ['-c', `git status >/dev/null; ${shell}`], { cwd: scratch, stdio: 'pipe' })
  expect(await run(repo, action)).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  return [repo, new TestRepo(scratch)]
}

/** The first commit of `topic` is Ann's, and conflicts with `main`. */
function diverge(repo: TestRepo) {
  repo.commit({ a: 'base\n' }, 'Base')
  repo.git('switch', '-qc', 'topic')
  repo.stage({ a: 'topic\n' })
  repo.git('commit', '-qm', MESSAGE, "--author=Ann O'Neil <ann@example.com>", '--date=1500000000 +0530')
  repo.commit({ b: 'b\n' }, 'Later')
  repo.git('switch', '-q', 'main')
  repo.commit({ a: 'main\n' }, 'Other')
}

const HOSTILE = { 'commit.cleanup': 'strip', 'i18n.commitEncoding': 'ISO-8859-1' }

test.for([
  [MESSAGE, HOSTILE, 'ISO-8859-1'],
  ['#1 日本語', { 'i18n.commitEncoding': 'Shift_JIS' }, 'Shift_JIS'],
  ['日本語', { 'i18n.commitEncoding': 'cp932' }, 'cp932'],
  ['Costs 5 €', { 'i18n.commitEncoding': 'windows-1252' }, 'windows-1252'],
  ['İşte 5 €', { 'i18n.commitEncoding': 'ISO-8859-9' }, ''],
  ['; Costs 5 €', { ...HOSTILE, 'core.commentChar': ';' }, ''],
] as const)('a commit stores %j as shown', async ([message, settings, encoding], { repo, scratch }) => {
  set(repo, settings)
  repo.stage({ a: 'a' })
  for (const each of await runAndPaste(repo, scratch, actionOf('commit', { message })))
    expect([logOf(each), logOf(each, '%e')]).toEqual([message, encoding])
})

test('a message of one line with # is planned as any other commit', async ({ repo }) => {
  repo.stage({ a: 'a' })
  const plan = await planOf(repo, actionOf('commit', { message: '#41 Fix' }))
  expect(plan).toMatchObject({ shell: "git commit -m '#41 Fix'", recordsCommit: true })
})

test('the comments of a message file are left to commit.cleanup', async ({ repo }) => {
  set(repo, HOSTILE)
  repo.stage({ a: 'Subject\n# A comment\n' })
  await run(repo, 'git commit -F a')
  expect(logOf(repo)).toBe('Subject')
})

test('a merge, a tag, a stash and a patch keep their messages', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  set(repo, HOSTILE)
  for (const each of await runAndPaste(repo, scratch, actionOf('merge', { 'no-ff': true, message: MESSAGE }, 'topic')))
    expect(logOf(each)).toBe(MESSAGE)
  await run(repo, actionOf('tag', { message: MESSAGE }, 'v1'))
  expect(repo.git('tag', '-l', '--format=%(contents)').trimEnd()).toBe(MESSAGE)
  repo.write({ a: 'edited' })
  await run(repo, "git stash push -m '#41 Café'")
  expect(logOf(repo, '%s', 'stash')).toBe('On main: #41 Café')

  repo.stage({ c: 'c\n' })
  await run(repo, actionOf('commit', { message: MESSAGE }))
  repo.write({ mail: repo.git('format-patch', '-1', '--stdout', '--encoding=UTF-8') })
  repo.git('reset', '-q', '--hard', 'HEAD~')
  await run(repo, 'git am mail')
  expect([logOf(repo), repo.read('c')]).toEqual([MESSAGE, 'c\n'])
})

describe('Continue', () => {
  const STARTS = {
    rebase: 'git rebase main topic',
    'rebase --apply': 'git rebase --apply main topic',
    'cherry-pick': 'git cherry-pick topic~ topic',
    am: 'git format-patch --stdout main..topic | git am -3',
    merge: `git merge -m '${MESSAGE}' topic`,
    revert: 'git revert --no-edit topic~',
  }
  function stop(repo: TestRepo, name: string, settings = {}) {
    diverge(repo)
    set(repo, settings)
    execFileSync('bash', ['-c', `! (${STARTS[name]})`], { cwd: repo.root, stdio: 'pipe' })
    repo.stage({ a: 'resolved\n' })
    const isSeries = !/merge|revert/.test(name)
    return { verb: name.split(' ')[0], made: isSeries ? 'HEAD~' : 'HEAD', isSeries }
  }

  test.for([
    ['rebase', {}],
    ['rebase', { 'core.commentChar': ';', 'i18n.commitEncoding': 'ISO-8859-1' }],
    ['cherry-pick', { 'commit.cleanup': 'scissors' }],
    ['am', {}],
    ['merge', {}],
    ['merge', { 'core.commentChar': '%', 'i18n.commitEncoding': 'ISO-8859-1' }],
  ] as const)('of %s keeps the prepared message with %j', async ([name, settings], { repo, scratch }) => {
    const { verb, made } = stop(repo, name, settings)
    expect(await preparedIn(repo)).toBe(MESSAGE)
    for (const each of await runAndPaste(repo, scratch, `git ${verb} --continue`))
      expect(logOf(each, '%B', made)).toBe(MESSAGE)
  })

  test.for(Object.keys(STARTS))('of %s takes a new message, and keeps the author', async (name, { repo }) => {
    const { verb, made, isSeries } = stop(repo, name)
    await runBothWays(repo, continuing(verb, { message: '#42 New' }))
    expect(logOf(repo, '%B', made)).toBe('#42 New')
    if (isSeries) expect([logOf(repo), logOf(repo, '%an <%ae> %ad', made)]).toEqual(['Later', ANN])
    expect(repo.git('status')).not.toMatch(/in progress|You are/)
  })

  test('of a patch leaves unstaged edits alone', async ({ repo }) => {
    stop(repo, 'am')
    repo.write({ a: 'edited since\n' })
    await run(repo, continuing('am', { message: 'New' }))
    expect([repo.subjects().slice(0, 2), repo.read('a')]).toEqual([['Later', 'New'], 'edited since\n'])
  })

  test('stays one command for an ordinary message, and refuses an empty one', async ({ repo }) => {
    repo.conflict('a')
    repo.stage({ a: 'resolved' })
    expect((await planOf(repo, continuing('merge'))).shell).toBe('git -c core.editor=true merge --continue')
    expect((await planOf(repo, continuing('merge', { message: ' ' }))).refusal.message).toBe(
      'A commit needs a message.',
    )
  })
})

test("a changed message keeps a rebase's --reset-author-date, and warns of the date that it cannot keep", async ({
  repo,
}) => {
  diverge(repo)
  await run(repo, 'git rebase --reset-author-date --committer-date-is-author-date main topic')
  repo.stage({ a: 'resolved\n' })
  const action = continuing('rebase', { message: 'Changed' })
  expect((await planOf(repo, action)).advice).toMatchObject([{ message: expect.stringContaining('commit date') }])
  await run(repo, action)
  expect(logOf(repo, '%s by %an', 'HEAD~')).toBe("Changed by Ann O'Neil")
  expect(Number(logOf(repo, '%at', 'HEAD~'))).toBeGreaterThan(1500000000)
})

test('at an edit step, Continue amends with the message that it is given', async ({ repo }) => {
  for (const name of ['Base', 'One', 'Two']) repo.commit({ [name]: name }, name)
  const [, one, two] = repo.git('rev-list', '--reverse', 'HEAD').split('\n')
  await run(
    repo,
    interactive('HEAD~2', [
      { step: 'edit', commit: one },
      { step: 'pick', commit: two },
    ]),
  )
  expect(await preparedIn(repo)).toBeNull()
  await run(repo, continuing('rebase', { amend: true, message: '#1 Amended' }))
  expect(repo.subjects()).toEqual(['Two', '#1 Amended', 'Base'])
})

describe('the rebase editor', () => {
  function history(repo: TestRepo, files: string[]) {
    repo.commit({ base: 'base' }, 'Base')
    files.forEach((name, at) => repo.commit({ [name]: `${at}\n` }, `#${at + 1} Change`))
    return repo.git('rev-list', '--reverse', 'HEAD').split('\n').slice(1, -1)
  }

  test.for([{}, HOSTILE])(
    'squashes and rewords subjects that start with # under %j',
    async (settings, { repo, scratch }) => {
      const [a, b, c, d] = history(repo, ['a', 'b', 'c', 'd'])
      set(repo, settings)
      const action = interactive('HEAD~4', [
        { step: 'pick', commit: a },
        { step: 'squash', commit: b, message: MESSAGE },
        { step: 'reword', commit: c, message: '#3 Costs 5 €' },
        { step: 'pick', commit: d },
      ])
      for (const each of await runAndPaste(repo, scratch, action))
        expect(['HEAD~2', 'HEAD~', 'HEAD'].map((at) => logOf(each, '%B', at))).toEqual([
          MESSAGE,
          '#3 Costs 5 €',
          '#4 Change',
        ])
    },
  )

  test.for([undefined, '#9 Given at the conflict'])(
    'a squash that conflicts ends with the shown message: %s',
    async (message, { repo }) => {
      const [a, b, c, d] = history(repo, ['a', 'a', 'a', 'd'])
      const todo = [
        { step: 'pick', commit: a },
        { step: 'drop', commit: b },
        { step: 'squash', commit: c },
        { step: 'squash', commit: d, message: MESSAGE },
      ]
      await run(repo, interactive('HEAD~4', todo))
      expect(await preparedIn(repo)).toBe(MESSAGE)
      repo.stage({ a: 'resolved\n' })
      await run(repo, continuing('rebase', message && { message }))
      expect([logOf(repo), logOf(repo, '%s', 'HEAD~'), repo.exists('.git/rebase-merge')]).toEqual([
        message ?? MESSAGE,
        'Base',
        false,
      ])
    },
  )
})
