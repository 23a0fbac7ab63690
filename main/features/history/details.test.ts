import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { ensureProgram } from '../../../app/runtime/system-packages'
import { DEFAULT_DIFF_OPTIONS, NOT_EXPANDED } from '../../../shared/diff/options'
import { toBytes } from '../../../shared/util/bytes'
import { isBefore } from '../../../shared/util/git-version'
import { Git } from '../../git/git'
import { readVersion } from '../../git/version'
import { test } from '../../testing/fixtures'
import { engineOf, HOSTILE_SETTINGS, untilDone } from '../../testing/history'
import type { TestRepo } from '../../testing/repo'

const POEM = 'one\ntwo\nthree\nfour\nfive\nsix\n'

const idOf = (repo: TestRepo, revision: string) => repo.git('rev-parse', revision).trim()

function beHostile(repo: TestRepo) {
  for (const setting of Object.entries(HOSTILE_SETTINGS)) repo.git('config', ...setting)
}

async function blame(engine, path: string, commit: string | null) {
  const version = { path: toBytes(path), commit }
  const runs = []
  const { problem } = await untilDone(async () => {
    const progress = await engine.blameProgress(version, runs.length)
    runs.push(...progress.runs)
    return progress
  })
  return problem ?? runs.sort((a, b) => a.first - b.first)
}

test('a commit has its message, people, notes and files, with renames', async ({ repo }) => {
  repo.commit({ 'a.txt': POEM, 'b.txt': 'b', 'src/z.c': '1' })
  repo.stage({ 'a.txt': null, 'moved.txt': POEM, 'b.txt': null, 'src/z.c': '2' })
  repo.git(
    'commit',
    '-q',
    '-m',
    'Tidy up',
    '-m',
    'Because.',
    '--author',
    'Ann <ann@example.com>',
    '--date',
    '@1700000000',
  )
  repo.git('notes', 'add', '-m', 'Tested')
  beHostile(repo)
  repo.git('config', 'diff.renames', 'true')
  const engine = await engineOf(repo)
  const [from, to] = [idOf(repo, 'HEAD~'), idOf(repo, 'HEAD')]
  expect(await engine.commitFacts('main')).toMatchObject({
    oid: to,
    parents: [from],
    subject: 'Tidy up',
    body: 'Because.',
    notes: 'Tested',
    isSigned: false,
    authoredBy: { name: 'Ann', email: 'ann@example.com', time: 1700000000 },
    committedBy: { name: 'Test' },
  })
  const files = await engine.changedFiles({ from, to }, [], toBytes('src/z.c'))
  expect(files.firstRows).toMatchObject([
    { path: 'b.txt', state: 'deleted', to: null },
    { path: 'moved.txt', state: 'renamed', renamedFrom: 'a.txt' },
    { path: 'src/z.c', state: 'modified', to: { oid: idOf(repo, 'HEAD:src/z.c') } },
  ])
  expect(files.start.index).toBe(2)
  expect((await engine.changedFiles({ from: null, to: from }, [], null)).count).toBe(3)

  const moved = { path: 'moved.txt' }
  expect(await engine.changedFiles({ from, to }, ['a.*'], null)).toMatchObject({
    count: 1,
    total: 3,
    start: { index: 0, row: moved },
  })
  expect(await engine.changedFileRows({ from, to }, ['*.txt'], 1, 10)).toMatchObject([moved])
  expect(await engine.checkHistoryPathspec({ from, to }, ['b.txt'])).toMatchObject({ elements: [{ matched: 1 }] })
})

test('only the ids that name a commit count as mentioned', async ({ repo }) => {
  repo.commit({ 'a.txt': POEM })
  repo.git('branch', 'defaced')
  const [commit, blob] = [idOf(repo, 'HEAD'), idOf(repo, 'HEAD:a.txt')]
  repo.commit({}, `Mend ${commit.slice(0, 8)}\n\nIt defaced ${blob}, unlike 1234567 or x${commit}. See ${commit}.`)
  expect((await (await engineOf(repo)).commitFacts('HEAD')).mentions).toEqual([commit.slice(0, 8), commit])
})

test('a signature is unchecked, good or bad as Git finds it', async ({ repo, skip }) => {
  if (isBefore(await readVersion(new Git(repo.root)), 2, 34)) skip()
  if (process.platform === 'linux') ensureProgram('ssh-keygen', 'openssh-client')
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', `${repo.root}/.git/key`])
  repo.git(
    '-c',
    'gpg.format=ssh',
    '-c',
    'user.signingKey=.git/key',
    'commit',
    '-q',
    '-S',
    '--allow-empty',
    '-m',
    'Signed',
  )
  beHostile(repo)
  const engine = await engineOf(repo)
  const { oid, isSigned, subject } = await engine.commitFacts('HEAD')
  expect([isSigned, subject]).toEqual([true, 'Signed'])
  expect(await engine.commitSignature(oid)).toMatchObject({
    verdict: 'unchecked',
    output: expect.stringContaining('allowedSignersFile'),
  })

  repo.write({ '.git/signers': `test@example.com ${repo.read('.git/key.pub')}` })
  repo.git('config', 'gpg.ssh.allowedSignersFile', '.git/signers')
  expect(await engine.commitSignature(oid)).toMatchObject({ verdict: 'good', signer: 'test@example.com' })
  const input = repo.git('cat-file', 'commit', oid).replace('Signed', 'Altered')
  const altered = repo.tryGit(['hash-object', '-w', '-t', 'commit', '--stdin'], { input }).stdout.trim()
  expect(await engine.commitSignature(altered)).toMatchObject({ verdict: 'bad' })
})

test.for(['new "é".txt', '-new\udce9.txt'])(
  'blame follows %j through a rename, up to the file on disk',
  async (name, { repo }) => {
    repo.commit({ 'old.txt': POEM }, 'Write')
    repo.commit({ 'old.txt': null, [name]: POEM.replace('two', 'TWO') }, 'Move and shout')
    repo.write({ [name]: `zero\n${POEM.replace('two', 'TWO')}`, 'untracked.txt': 'x\n' })
    beHostile(repo)
    const engine = await engineOf(repo)
    const [first, second] = [idOf(repo, 'HEAD~'), idOf(repo, 'HEAD')]

    expect(await blame(engine, name, null)).toMatchObject([
      { first: 1, count: 1, origin: { oid: null } },
      { first: 2, count: 1, origin: { oid: first, path: 'old.txt', previous: null }, originalFirst: 1 },
      {
        first: 3,
        origin: {
          oid: second,
          author: 'Test',
          subject: 'Move and shout',
          path: toBytes(name),
          previous: { commit: first, path: 'old.txt' },
        },
      },
      { first: 4, count: 4, origin: { oid: first, subject: 'Write' } },
    ])
    expect((await blame(engine, name, second)).map(({ origin }) => origin.oid)).toEqual([first, second, first])
    expect(await blame(engine, 'untracked.txt', null)).toMatchObject({ message: 'untracked.txt is in no commit yet.' })
    await expect(blame(engine, 'old.txt', second)).rejects.toThrow('There is no file old.txt')
  },
)

test('blame skips the commits in blame.ignoreRevsFile', async ({ repo }) => {
  repo.commit({ 'a.c': 'int a = 1;\n' }, 'Write')
  repo.commit({ 'a.c': 'int a  =  1;\n' }, 'Reformat')
  repo.write({ '.ignored-revisions': repo.git('rev-parse', 'HEAD') })
  repo.git('config', 'blame.ignoreRevsFile', '.ignored-revisions')
  expect(await blame(await engineOf(repo), 'a.c', null)).toMatchObject([{ origin: { subject: 'Write' } }])
})

test("a commit's tree opens folder by folder, and its files read the same however they were saved", async ({
  repo,
}) => {
  const saved = {
    plain: 'é\nb\n',
    crlf: 'é\r\nb\r\n',
    bom: '\ufeffé\nb',
    latin1: '\udce9\nb\n',
    utf16: Buffer.from('\ufeffé\r\nb\r\n', 'utf16le'),
  }
  repo.commit({
    ...Object.fromEntries(Object.entries(saved).map(([name, text]) => [`text/${name}`, text])),
    'a.bin': '\0',
    'a.png': '\0',
    'z/y/x': '',
  })
  const [engine, commit] = [await engineOf(repo), idOf(repo, 'HEAD')]
  const rows = await engine.treeRows(commit, ['z/'].map(toBytes), 0, 100)
  expect(rows.map(({ path, depth }) => `${depth} ${path}`)).toEqual(['0 text/', '0 z/', '1 z/y/', '0 a.bin', '0 a.png'])
  const view = { options: DEFAULT_DIFF_OPTIONS, expansion: NOT_EXPANDED }
  const file = (path: string) => ({ kind: 'file' as const, version: { path: toBytes(path), commit } })
  for (const name of Object.keys(saved)) {
    const lines = await engine.fileDiffRows(file(`text/${name}`), view, 'unified', 0, 10)
    expect(lines, name).toMatchObject([{ line: { text: 'é', newNumber: 1 } }, { line: { text: 'b' } }])
  }
  expect(await engine.fileDiff(file('a.bin'), view)).toMatchObject({ body: { kind: 'binary' }, to: { size: 1 } })
  expect(await engine.fileDiff(file('a.png'), view)).toMatchObject({ body: { kind: 'image' } })
  expect(await engine.blameProgress(file('a.bin').version, 0)).toMatchObject({ lines: 0, isDone: true })
})

test('two revisions are compared with their merge base and their distance', async ({ repo }) => {
  repo.conflict('a.txt')
  repo.git('merge', '--abort')
  repo.commit({ 'b.txt': '' })
  expect(await (await engineOf(repo)).compareRevisions('main', 'topic')).toEqual({
    from: idOf(repo, 'main'),
    to: idOf(repo, 'topic'),
    base: idOf(repo, 'topic~'),
    onlyFrom: 2,
    onlyTo: 1,
  })
})
