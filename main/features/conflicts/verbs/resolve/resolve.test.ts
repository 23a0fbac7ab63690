import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, statSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes, toText } from '../../../../../shared/util/bytes'
import { formatCommands } from '../../../../../shared/command/shell'
import { resolveAction } from '../../../../../shared/features/conflicts/conflict'
import { Repository } from '../../../../session/repository'
import { mergeDiverged } from '../../../../testing/diverge'
import { byName, planOf, run, test } from '../../../../testing/fixtures'
import { changesBetween, observe } from '../../../../testing/observe'
import { TestRepo, temporaryFolder } from '../../../../testing/repo'
import { isGitFrom } from '../../../../git/version'

const LONG = Array.from({ length: 20 }, (_, at) => `line ${at}\n`).join('')

const conflictAt = async (repo, name) => (await Repository.openHere(repo.root)).engine.conflict(toBytes(name))

const staged = (repo) =>
  repo.git('-c', 'core.quotepath=off', 'ls-files', '--stage').replace(/ \w+ /g, ' ').trim().split('\n').filter(Boolean)

/** The preview is exact, bash does the same, and undo brings the conflict back. Gives what `look` saw after the run. */
async function checkPromises(repo: TestRepo, action, look) {
  const before = observe(repo)
  const repository = await Repository.openHere(repo.root)
  const plan = await repository.engine.preview(action)
  expect(plan.refusal).toBeNull()
  const pasted = new TestRepo(temporaryFolder())
  execFileSync('cp', ['-a', `${repo.root}/.`, pasted.root])
  const shell = spawnSync('bash', { cwd: pasted.root, input: formatCommands(plan.commands, 'posix'), encoding: 'utf8' })
  expect(shell.status, shell.stderr).toBe(0)

  expect(await repository.run(action)).toMatchObject({ kind: 'ran', entry: { outcome: 'done', surprises: [] } })
  const after = observe(repo)
  expect(changesBetween(before, after)).toEqual(
    plan.changes.map((change) => ({ ...change, path: toText(change.path) })),
  )
  expect(changesBetween(observe(pasted), after)).toEqual([])
  pasted.remove()
  const seen = look()
  await repository.step('undo')
  expect(observe(repo)).toEqual(before)
  return seen
}

/** The result of each choice, by its label. */
async function tryChoices(repo, name, look) {
  const { explanation, choices } = await conflictAt(repo, name)
  const results = {}
  for (const { label, action } of choices) results[label] = await checkPromises(repo, action, look)
  return { explanation, ...results }
}

test.for([
  ['CRLF, Latin-1 and no final newline', 'a[1].txt', 'caf\udce9\r\n\\n %s\r\nend'],
  ['a mark and mixed line ends', 'caf\udce9 -x', '\ufeffone\r\ntwo\n'],
  ['nothing in it', 'ignored/-a', ''],
])('a result with %s is written as it is, and staged', async ([, name, result], { repo }) => {
  repo.conflict(name, 'a1.txt')
  repo.write({ '.git/info/exclude': 'ignored/\n' })
  const action = resolveAction([await conflictAt(repo, name)], {}, toBytes(result))
  const look = () => [repo.read(name), repo.status().filter((line) => line.startsWith('UU'))]
  expect(await checkPromises(repo, action, look)).toEqual([result, ['UU a1.txt']])
})

test('a result can be saved and stay in conflict', async ({ repo }) => {
  repo.conflict('a')
  const action = resolveAction([await conflictAt(repo, 'a')], { unstaged: true }, 'half\n')
  expect(await checkPromises(repo, action, () => [repo.read('a'), repo.status()])).toEqual(['half\n', ['UU a']])
})

test('nothing is written over a file that changed since it was loaded, or through a symlink', async ({ repo }) => {
  repo.conflict('a')
  const action = resolveAction([await conflictAt(repo, 'a')], {}, 'mine\n')
  repo.write({ a: 'edited elsewhere\n' })
  expect((await run(repo, action)).refusal.message).toContain('changed on disk')
  expect(repo.read('a')).toBe('edited elsewhere\n')

  repo.write({ a: { link: 'precious' }, precious: 'kept' })
  const conflict = await conflictAt(repo, 'a')
  expect(conflict.text).toBeNull()
  expect((await run(repo, resolveAction([conflict], {}, 'mine\n'))).refusal.message).toContain('not a plain file')
  expect(repo.read('precious')).toBe('kept')
})

test('markers are warned of before they are staged, whatever their size and style', async ({ repo }) => {
  repo.commit({ '.gitattributes': 'a conflict-marker-size=3\n' })
  repo.git('config', 'merge.conflictStyle', 'diff3')
  repo.conflict('a')
  const saving = async (content) => planOf(repo, resolveAction([await conflictAt(repo, 'a')], {}, content))
  const warned = (what) => ({
    needsReview: true,
    advice: [{ message: expect.stringContaining(`a still has ${what}.`) }],
  })
  expect(await planOf(repo, byName('resolve', ['a']))).toMatchObject(warned('1 conflict'))
  expect(await saving('x\n>>> topic\n')).toMatchObject(warned('1 conflict marker'))
  expect(await saving('x\n')).toMatchObject({
    needsReview: false,
    advice: [],
    shell: "printf '%b' 'x\\n' > a && git add -- a",
  })
})

test('deleted on one side and changed on the other', async ({ repo }) => {
  mergeDiverged(repo, { base: { a: 'base' }, ours: { a: null }, theirs: { a: 'changed' } })
  repo.write({ a: 'and edited by hand' })
  expect(await tryChoices(repo, 'a', () => [repo.status(), repo.exists('a') && repo.read('a')])).toEqual({
    explanation: 'main deleted this file, and topic changed it.',
    'Keep the file': [['A  a'], 'and edited by hand'],
    'Delete the file': [[], false],
  })
})

test('renamed on one side and deleted on the other', async ({ repo }) => {
  mergeDiverged(repo, { base: { old: LONG }, ours: { old: null, new: LONG }, theirs: { old: null } })
  expect(await tryChoices(repo, 'new', () => staged(repo))).toEqual({
    explanation: 'main renamed old to this name, and topic deleted it.',
    'Keep the file': ['100644 0\tnew'],
    'Delete the file': [],
  })
})

test('renamed to two names, beside another such file', async ({ repo }) => {
  const other = LONG.toUpperCase()
  const moved = (suffix) => ({ a: null, b: null, [`a${suffix}`]: LONG, [`b${suffix}`]: other })
  mergeDiverged(repo, { base: { a: LONG, b: other }, ours: moved(1), theirs: moved(2) })
  const look = () =>
    staged(repo)
      .filter((line) => line.includes('\ta'))
      .map((line) => line.slice(7))
  expect(await tryChoices(repo, 'a2', look)).toEqual({
    explanation: expect.stringContaining('main renamed a to a1, and topic renamed it to a2.'),
    'Keep the name a1': ['0\ta1'],
    'Keep the name a2': ['0\ta2'],
    'Keep both files': ['0\ta1', '0\ta2'],
  })
})

test('a binary file, with its images', async ({ repo }) => {
  mergeDiverged(repo, { base: { 'a.png': '\0base' }, ours: { 'a.png': '\0ours' }, theirs: { 'a.png': '\0theirs' } })
  const { text, versions } = await conflictAt(repo, 'a.png')
  expect([text, Buffer.from(versions.theirs.image.content).toString()]).toEqual([null, '\0theirs'])
  expect(await tryChoices(repo, 'a.png', () => repo.git('show', ':a.png'))).toEqual({
    explanation: expect.stringContaining('It is binary'),
    'Take main (yours)': '\0ours',
    'Take topic (incoming)': '\0theirs',
    'Keep what is on disk': '\0ours',
  })
})

test('a symlink, whose targets are left alone', async ({ repo }) => {
  const to = (link) => ({ a: { link } })
  mergeDiverged(repo, { base: { ...to('x'), y: 'y', z: 'z' }, ours: to('y'), theirs: to('z') })
  expect((await conflictAt(repo, 'a')).versions.theirs.summary).toBe('z')
  expect(await tryChoices(repo, 'a', () => [repo.git('show', ':a'), repo.read('y')])).toMatchObject({
    explanation: 'main and topic point this symbolic link at different targets.',
    'Take main (yours)': ['y', 'y'],
    'Take topic (incoming)': ['z', 'y'],
  })
})

test.for(['true', 'false'])(
  'added on both sides with two modes, where core.fileMode is %s',
  async (fileMode, { repo }) => {
    const executable = () => (repo.write({ a: 'theirs\n' }), chmodSync(repo.path('a'), 0o755))
    mergeDiverged(repo, { base: {}, ours: { a: 'ours\n' }, theirs: executable })
    repo.git('config', 'core.fileMode', fileMode)
    expect(await tryChoices(repo, 'a', () => staged(repo))).toMatchObject({
      explanation: expect.stringMatching(/both added.*main has a plain file here, and topic has an executable file/),
      'Take main (yours)': ['100644 0\ta'],
      'Take topic (incoming)': ['100755 0\ta'],
    })
    const both = resolveAction([await conflictAt(repo, 'a')], { take: 'theirs' }, 'both\n')
    const look = () => [staged(repo), repo.git('show', ':a'), statSync(repo.path('a')).mode & 0o100]
    expect(await checkPromises(repo, both, look)).toEqual([['100755 0\ta'], 'both\n', 0o100])
  },
)

test.runIf(isGitFrom(2, 34))('a file on one side where the other has a folder', async ({ repo }) => {
  mergeDiverged(repo, { base: {}, ours: { a: 'file' }, theirs: { 'a/b': 'inside' } })
  const name = repo
    .status()
    .find((line) => line.startsWith('AU'))
    .slice(3)
  const { 'Delete the file': left } = await tryChoices(repo, name, () => [staged(repo), repo.read('a/b')])
  expect(left).toEqual([['100644 0\ta/b'], 'inside'])
})

test('a submodule at two commits', async ({ repo }) => {
  const inner = repo.addSubmodule('sub', { f: 'base' })
  const commits = []
  const move = (message) => () => {
    inner.git('checkout', '-q', '--detach', 'main')
    inner.commit({ f: message }, message)
    commits.push(inner.git('rev-parse', 'HEAD'))
  }
  mergeDiverged(repo, { base: {}, theirs: move('Theirs'), ours: move('Ours') })
  expect((await conflictAt(repo, 'sub')).versions.theirs.summary).toBe('Theirs')
  expect(await tryChoices(repo, 'sub', () => repo.git('rev-parse', ':sub'))).toEqual({
    explanation: expect.stringContaining('have this submodule at different commits'),
    'Take topic (incoming)': commits[0],
    'Take main (yours)': commits[1],
    'Keep the commit that is checked out': commits[1],
  })
})

test('outside a sparse checkout, with line-end conversion, in a SHA-256 repository', async () => {
  const repo = TestRepo.create(undefined, '--object-format=sha256')
  repo.commit({ '.gitattributes': 'far/* text eol=crlf\n', 'near/b': 'b' })
  repo.conflict('far/a')
  repo.git('merge', '--abort')
  repo.git('sparse-checkout', 'init', '--cone')
  repo.tryGit(['merge', 'topic'])
  const conflict = await conflictAt(repo, 'far/a')
  expect(conflict.text.versions).toEqual({ base: 'base\r\n', ours: 'ours\r\n', theirs: 'theirs\r\n' })
  const look = () => repo.git('show', ':far/a')
  expect(await checkPromises(repo, resolveAction([conflict], {}, 'both\r\n'), look)).toBe('both\n')
  expect(await checkPromises(repo, conflict.choices[1].action, look)).toBe('theirs\n')
  repo.remove()
})
