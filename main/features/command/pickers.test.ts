// Each test picks lines as the window would, and compares with Git's own -p, given the same answers.
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { NO_PATHS } from '../../../shared/model/action'
import { toBytes } from '../../../shared/util/bytes'
import { viewDiff } from '../../testing/diffs'
import { planOf, run, runBothWays, test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'

const text = (...words: string[]) => words.map((word) => `${word}\n`).join('same\n'.repeat(9))

/** The lines of the file's diff in the plan of `listing` whose text is one of `texts`. */
async function pick(repo, listing, name, texts) {
  const diff = await viewDiff(repo, { kind: 'plan', action: listing, path: toBytes(name) })
  return diff.pick(({ text }) => texts.includes(text))
}

function byGit(repo, scratch, line, answers) {
  const copy = new TestRepo(join(scratch, 'copy'))
  fs.cpSync(repo.root, copy.root, { recursive: true })
  const input = answers.replaceAll(' ', '\n') + '\n'
  expect(copy.tryGit(line.split(' ').slice(1), { input }).status).toBe(0)
  return copy
}

const outcomeOf = (repo) => ({
  index: repo.git('ls-files', '--stage'),
  files: repo.git('diff', 'HEAD'),
  status: repo.status(),
  stashes: repo.git('stash', 'list', '--format=%T %s'),
  stashedIndex: repo.tryGit(['rev-parse', '-q', '--verify', 'stash^2^{tree}']).stdout,
})

async function stashAction(repo, line, wanted) {
  const { options, message, selection } = (await planOf(repo, line)).picker
  const listing = { verb: 'stash lines', options: { ...options, ...(message && { message }) }, selection }
  const picks = []
  for (const [name, texts] of Object.entries(wanted)) picks.push(await pick(repo, listing, name, texts))
  return { ...listing, picks }
}

test.for(['git stash -p', 'git stash push -p -k -m Later', 'git stash -p --no-keep-index'])(
  '%s ends as in Git',
  async (line, { repo, scratch }) => {
    repo.commit({ 'a[1]': text('a', 'm', 'z'), gone: 'gone\n', run: 'old\n', staged: 'old\n' })
    repo.stage({ 'a[1]': text('A', 'M', 'z'), added: 'new\n', staged: 'new\n' })
    repo.write({ 'a[1]': text('A', 'M', 'Z'), gone: null, run: 'new\n' })
    fs.chmodSync(repo.path('run'), 0o755)
    const expected = outcomeOf(byGit(repo, scratch, line, 'y n y y n y n'))

    const wanted = { run: ['old', 'new'], 'a[1]': ['a', 'A', 'z', 'Z'], gone: ['gone'] }
    const action = await stashAction(repo, line, wanted)
    const offered = await planOf(repo, { ...action, picks: undefined })
    expect(Object.keys(offered.remarks)).toEqual(['a[1]', 'gone', 'run', 'staged'])
    await runBothWays(repo, action)
    expect(outcomeOf(repo)).toEqual(expected)
  },
)

test('single lines can be stashed, whatever the settings, but not once their file has changed', async ({ repo }) => {
  repo.git('config', 'interactive.singleKey', 'true')
  repo.git('config', 'apply.whitespace', 'fix')
  repo.commit({ f: 'a\r\nb\r\n', g: 'x\ny\n' })
  repo.write({ f: 'A \r\nB\r\n', g: null })
  const action = await stashAction(repo, 'git stash -p', { f: ['a', 'A '], g: ['y'] })
  await runBothWays(repo, action)
  expect([repo.git('show', 'stash:f', 'stash:g'), repo.read('f'), repo.read('g')]).toEqual([
    'A \r\nb\r\nx\n',
    'a\r\nB\r\n',
    'y\n',
  ])
  expect((await run(repo, action)).refusal.message).toContain('has changed since its lines were picked')
})

test.for([
  ['git checkout -p HEAD~1', 'Z', 'y n'],
  ['git restore -p -SW -s HEAD~1', 'Z', 'y n'],
  // The hunk does not apply to the index, and Git asks whether to change the file alone.
  ['git checkout -p HEAD~1', 'edited', 'n y y'],
])('%s ends as in Git, with %s at the end of the file', async ([line, last, answers], { repo, scratch }) => {
  repo.commit({ f: `${text('a', 'z')}end\n` })
  repo.commit({ f: `${text('A', 'Z')}end\n` })
  repo.write({ f: `${text('A', last)}end\n` })
  const expected = outcomeOf(byGit(repo, scratch, line, answers))

  const { purpose, source } = (await planOf(repo, line)).picker
  expect(purpose).toBe('restore-both')
  const listing = { verb: 'restore', options: { source }, selection: { kind: 'pattern', elements: ['.'] } }
  const lines = await pick(repo, listing, 'f', last === 'Z' ? ['a', 'A'] : ['z', last])
  const action = { verb: 'lines', options: { 'also-index': true }, operand: source, selection: NO_PATHS, lines }
  expect((await planOf(repo, action)).advice).toHaveLength(last === 'Z' ? 0 : 1)
  await runBothWays(repo, action)
  expect(outcomeOf(repo)).toEqual(expected)
})
