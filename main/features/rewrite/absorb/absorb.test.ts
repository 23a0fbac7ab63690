import { chmodSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { describeHunk } from '../../../../shared/features/rewrite/absorb'
import { actionOf, NO_PATHS } from '../../../../shared/model/action'
import { planOf, run, runBothWays, test } from '../../../testing/fixtures'
import { engineOf } from '../../../testing/history'
import { observe } from '../../../testing/observe'
import type { TestRepo } from '../../../testing/repo'

/** Thirty numbered lines, of which some are replaced. Null deletes one. */
const lines = (changes: Record<number, string | null> = {}, end = '\n') =>
  Array.from({ length: 30 }, (_, at) => (at + 1 in changes ? changes[at + 1] : `line ${at + 1}`))
    .filter((line) => line !== null)
    .join(end) + end

function pushed(repo: TestRepo, files: Parameters<TestRepo['commit']>[0] = { f: lines() }) {
  repo.commit(files, 'Base')
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
}

/** A changes lines 5 to 7, B changes 15, and C changes 16 and deletes 25. */
const STACK = { 5: 'a5', 6: 'a6', 7: 'a7', 15: 'b15', 16: 'c16', 25: null }
function stack(repo: TestRepo) {
  pushed(repo)
  repo.commit({ f: lines({ 5: 'a5', 6: 'a6', 7: 'a7' }) }, 'A')
  repo.commit({ f: lines({ 5: 'a5', 6: 'a6', 7: 'a7', 15: 'b15' }) }, 'B')
  repo.commit({ f: lines(STACK) }, 'C')
}

const absorb = (rest = {}, options = {}) => ({ ...actionOf('absorb', options), ...rest })
const listingOf = async (repo: TestRepo, base = null) => (await engineOf(repo)).absorbListing(NO_PATHS, base)

/** For each hunk, the subject of its target, or why it has none. */
async function targetsOf(repo: TestRepo, base = null) {
  const { commits, hunks } = await listingOf(repo, base)
  const subjectOf = (oid: string) => commits.find((commit) => commit.oid === oid).subject
  return Object.fromEntries(
    hunks.map((hunk) => [
      describeHunk(hunk),
      hunk.target ? subjectOf(hunk.target) : hunk.reason.replace(/\w{7} "/g, '"'),
    ]),
  )
}

/** Runs it, and checks that the index and the files are as they were. */
async function absorbAll(repo: TestRepo, action = absorb()) {
  const see = () => [repo.git('write-tree'), repo.git('diff'), repo.git('ls-files', '--others'), repo.subjects()]
  const before = see()
  expect(await run(repo, action)).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  expect(see()).toEqual(before)
}

describe('the target of a hunk', () => {
  const PUSHED = 'last changed by a commit that is already pushed.'
  const CASES: [string, Record<number, string | null>, string][] = [
    ['a changed line', { 6: 'x' }, 'A'],
    ['a deleted line', { 6: null }, 'A'],
    ['its line and a pushed one', { 7: 'x', 8: 'x' }, 'A'],
    ['an insertion among its lines', { 5: 'a5\nx' }, 'A'],
    ['an insertion after its lines', { 7: 'a7\nx' }, 'A'],
    ['an insertion where it deleted', { 25: 'x' }, 'C'],
    ['lines on both sides of its deletion', { 24: 'x', 26: 'x' }, 'C'],
    ['its line, next to that of an older commit', { 16: 'x' }, 'C'],
    ['a pushed line', { 20: 'x' }, `Its lines were ${PUSHED}`],
    ['a pushed line next to its lines', { 8: 'x' }, `Its lines were ${PUSHED} "A" changed the next line.`],
    ['an insertion among pushed lines', { 1: 'x\nline 1' }, `The lines around it were ${PUSHED}`],
    ['lines of two commits', { 15: 'x', 16: 'x' }, 'Its lines were last changed by several commits: "C" and "B".'],
    [
      'an insertion between two commits',
      { 15: 'b15\nx' },
      'The lines around it were last changed by several commits: "C" and "B".',
    ],
    [
      'its line, next to that of a newer commit',
      { 15: 'x' },
      'It belongs to "B", but would conflict with "C", which changed the next line.',
    ],
  ]
  test('is the one commit that last touched its lines', async ({ repo }) => {
    stack(repo)
    for (const [name, changes, expected] of CASES) {
      repo.stage({ f: lines({ ...STACK, ...changes }) })
      expect(Object.values(await targetsOf(repo)), name).toEqual([expected])
    }
  }, 30_000)

  test('is in the range: after a merge, or after the base', async ({ repo }) => {
    stack(repo)
    repo.stage({ f: lines({ ...STACK, 6: 'x', 20: 'x' }) })
    expect(await targetsOf(repo, 'HEAD~2')).toMatchObject({
      'f:6': expect.stringContaining('not after the base HEAD~2'),
    })
    repo.git('reset', '-q', '--hard')
    repo.branchOff('side', { g: 'g\n' })
    repo.git('merge', '-q', '--no-ff', '-m', 'Merge', 'side')
    repo.commit({ h: 'h\n' }, 'D')
    repo.stage({ f: lines({ ...STACK, 6: 'x' }), h: 'x\n' })
    expect(await targetsOf(repo)).toEqual({ 'f:6': expect.stringContaining('not after the merge "Merge"'), 'h:1': 'D' })
  })
})

test('puts each hunk into its commit, keeps all else, and is one step of undo', async ({ repo }) => {
  stack(repo)
  repo.git('branch', 'lower', 'HEAD~1')
  const staged = { ...STACK, 5: 'a5\nfix 1\nfix 2', 7: null, 16: 'fix 16', 20: 'stays' }
  repo.stage({ f: lines(staged), new: 'new\n' })
  repo.write({ f: lines({ ...staged, 30: 'unstaged' }), untracked: 'mine\n' })
  const plan = await planOf(repo, absorb())
  expect(plan.moves.slice(0, 3).map((move) => move.replace(/\w{7} "/, '"'))).toEqual([
    'Puts f:6-7 into "A"',
    'Puts f:9 into "A"',
    'Puts f:17 into "C"',
  ])
  expect(plan.advice.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^f:21 stays staged. .* already pushed/),
    expect.stringMatching(/^new \(new file\) stays staged/),
  ])
  await runBothWays(repo, absorb())
  expect(repo.subjects()).toEqual(['C', 'B', 'A', 'Base'])
  expect(repo.git('show', 'HEAD~2:f')).toBe(lines({ 5: 'a5\nfix 1\nfix 2', 6: 'a6', 7: null }))
  expect(repo.git('show', 'HEAD:f')).toBe(lines({ ...staged, 20: 'line 20' }))
  expect(repo.git('rev-parse', 'lower')).toBe(repo.git('rev-parse', 'HEAD~1'))
  expect([repo.git('show', ':f'), repo.status()]).toEqual([lines(staged), ['MM f', 'A  new', '?? untracked']])
  expect(repo.read('f')).toBe(lines({ ...staged, 30: 'unstaged' }))
}, 30_000)

test('keeps every byte: CRLF, Latin-1, no final newline, and awkward names', async ({ repo }) => {
  const FORMS = {
    'crlf.txt': (changes) => lines(changes, '\r\n'),
    'caf\udce9 [1].txt': (changes) => lines(changes, '\udce9\n'),
    'no newline': (changes) => lines(changes).slice(0, -1),
  }
  const files = (changes) => Object.fromEntries(Object.entries(FORMS).map(([name, form]) => [name, form(changes)]))
  repo.git('config', 'apply.whitespace', 'error')
  pushed(repo, files({}))
  repo.commit(files({ 30: 'a' }), 'A')
  repo.commit(files({ 30: 'a', 28: 'b' }), 'B')
  repo.stage(files({ 30: 'a\udcff \nmore', 28: 'b \udcff', 1: 'stays' }))
  await absorbAll(repo)
  const expected = { 'HEAD~1': { 30: 'a\udcff \nmore' }, HEAD: { 30: 'a\udcff \nmore', 28: 'b \udcff' } }
  for (const [revision, changes] of Object.entries(expected))
    for (const [name, content] of Object.entries(files(changes)))
      expect(repo.tryGit(['cat-file', '--batch='], { input: `${revision}:${name}\n` }).stdout, name).toBe(
        `\n${content}\n`,
      )
}, 30_000)

test('follows a file through a rename in the stack', async ({ repo }) => {
  stack(repo)
  repo.commit({ f: null, 'dir/g': lines({ ...STACK, 20: 'd20' }) }, 'D')
  repo.stage({ 'dir/g': lines({ ...STACK, 6: 'fix', 10: 'stays', 20: 'fix 20' }) })
  expect(await targetsOf(repo)).toEqual({
    'dir/g:6': 'A',
    'dir/g:10': expect.stringContaining('pushed'),
    'dir/g:20': 'D',
  })
  await absorbAll(repo)
  expect(repo.git('show', 'HEAD~3:f')).toBe(lines({ 5: 'a5', 6: 'fix', 7: 'a7' }))
}, 30_000)

test('takes whole what has no lines to go by', async ({ repo }) => {
  pushed(repo, { f: lines(), old: 'old\n', 'old.bin': '\0old' })
  repo.commit(
    { stray: 'stray\n', twice: '1\n', 'a.bin': '\0a', 'run.sh': lines(), empty: '', link: { link: 'a' }, moved: 'm\n' },
    'A',
  )
  repo.commit({ twice: '2\n', 'run.sh': lines({ 9: 'b' }), keep: '' }, 'B')
  repo.write({
    stray: null,
    twice: null,
    old: null,
    'a.bin': '\0fix',
    'old.bin': '\0fix',
    empty: 'x\n',
    link: { link: 'b' },
  })
  repo.write({ 'run.sh': lines({ 9: 'fix' }), moved: null, there: 'm\n' })
  chmodSync(repo.path('run.sh'), 0o755)
  repo.git('add', '-A')
  expect(await targetsOf(repo)).toEqual({
    'a.bin (whole file)': 'A',
    'empty:1': 'A',
    'link (whole file)': 'A',
    'moved (old name)': 'It is half of a rename.',
    'old (deleted)': 'The file was added by a commit that is already pushed.',
    'old.bin (whole file)': 'The file was last changed by a commit that is already pushed.',
    'run.sh:9': 'B',
    'run.sh (mode)': 'A',
    'stray (deleted)': 'A',
    'there (new name)': 'It is half of a rename.',
    'twice (deleted)': 'The file was last changed by several commits: "B" and "A".',
  })
  await absorbAll(repo)
  expect(repo.status()).toEqual(['D  moved', 'D  old', 'M  old.bin', 'A  there', 'D  twice'])
  expect(repo.git('ls-tree', 'HEAD~1', 'run.sh', 'stray')).toMatch(/^100755 .*run.sh\n$/)
  expect(repo.git('show', 'HEAD~1:a.bin', 'HEAD~1:link', 'HEAD~1:run.sh')).toBe(`\0fixb${lines()}`)
}, 30_000)

test('takes the targets that the user has chosen, and foretells a conflict', async ({ repo }) => {
  stack(repo)
  repo.stage({ f: lines({ ...STACK, 6: 'x', 15: 'y', 20: 'z' }), new: 'new\n' })
  const { commits, hunks } = await listingOf(repo)
  const [[, b], [six, fifteen, twenty, added]] = [commits.map(({ oid }) => oid), hunks.map(({ id }) => id)]
  const clashing = await planOf(repo, absorb({ targets: { [fifteen]: b } }))
  expect(clashing).toMatchObject({ conflicts: 1, needsReview: true })
  expect(clashing.advice.map(({ message }) => message).join()).toMatch(/conflict with the commit \w+ "B" in f/)

  const action = absorb({ targets: { [six]: null, [twenty]: b, [added]: b } })
  await absorbAll(repo, action)
  expect(repo.git('show', 'HEAD~1:f', 'HEAD~1:new')).toBe(
    `${lines({ 5: 'a5', 6: 'a6', 7: 'a7', 15: 'b15', 20: 'z' })}new\n`,
  )
  expect((await planOf(repo, action)).refusal.message).toContain('have changed since the targets were chosen')
}, 30_000)

test('takes only what the pathspec matches, and warns of a pushed commit', async ({ repo }) => {
  pushed(repo, { README: '' })
  pushed(repo, { 'a.c': '1\n', 'b.h': '1\n' })
  repo.stage({ 'a.c': '2\n', 'b.h': '2\n' })
  const action = absorb({ selection: { kind: 'pattern', elements: ['*.c'] } }, { base: 'HEAD~' })
  expect((await planOf(repo, action)).advice).toMatchObject([
    { level: 'warning', message: expect.stringContaining('already pushed') },
  ])
  await absorbAll(repo, action)
  expect(repo.status()).toEqual(['M  b.h'])
}, 30_000)

test('gives the cause of a refusal, and changes nothing', async ({ repo }) => {
  const refusal = async (action = absorb()) => {
    const before = observe(repo)
    const { refusal } = await run(repo, action)
    expect(observe(repo)).toEqual(before)
    return refusal?.message
  }
  expect(await refusal()).toContain('no commits yet')
  pushed(repo)
  expect(await refusal()).toContain('already pushed')
  repo.branchOff('side', { g: 'g\n' })
  repo.git('merge', '-q', '--no-ff', '-m', 'Merge', 'side')
  expect(await refusal()).toContain('"Merge", is a merge')
  repo.commit({ h: 'h\n' }, 'D')
  expect(await refusal()).toBe('Nothing is staged.')
  repo.stage({ h: 'x\n' })
  expect(await refusal(absorb({}, { base: 'nowhere' }))).toContain("'nowhere'")
  expect(await refusal(absorb({}, { base: 'HEAD' }))).toContain('no commits after HEAD')
  expect(await refusal(absorb({}, { base: 'origin/main' }))).toContain('"Merge" is a merge')
  expect(await refusal(absorb({ selection: { kind: 'pattern', elements: ['*.c'] } }))).toContain(
    "'*.c' matches no file",
  )
}, 30_000)
