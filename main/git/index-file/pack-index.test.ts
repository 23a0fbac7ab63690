import { readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { bytesOf, textOf } from '../../fs/buffers'
import { Git } from '../git'
import { IndexListing } from '../../formats/index-listing'
import { readIndex } from './ls-files'
import { readStatusOf } from '../working-tree/status'
import { test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'
import { walkIndex } from '../../formats/index/reader'
import { writeIndexSlice } from './slice'
import { readIndexDigest, readPackedIndex } from './pack-index'

/** More than one chunk of the index holds. */
const MANY = Array.from({ length: 3000 }, (_, at) => `big/folder${at % 7}/${'long-'.repeat(8)}${at}`)

const headOf = (repo: TestRepo) => repo.git('rev-parse', 'HEAD').trim()

function fill(repo: TestRepo) {
  repo.commit({
    '.gitattributes': '*.txt text\n',
    'a/b/crlf.txt': 'x\n',
    'a/b/gone': '',
    'a-b': '',
    'a/c/d': '',
    z: '',
  })
  const oid = repo.git('rev-parse', 'HEAD:z').trim()
  repo.tryGit(['update-index', '--index-info'], { input: MANY.map((name) => `100644 ${oid}\t${name}\n`).join('') })
  repo.git('commit', '-qm', 'Many')
  repo.write({ '.gitattributes': null, 'a/b/gone': null, 'a/b/new': '', 'a/c/d': 'staged', 'a/b/later': '', z: 'z' })
  repo.git('add', 'a/c/d')
  repo.git('add', '-N', 'a/b/later')
}

const KINDS = {
  'version 3': { init: [], update: [], oidBytes: 20 },
  'version 4': { init: [], update: ['--index-version', '4'], oidBytes: 20 },
  'SHA-256': { init: ['--object-format=sha256'], update: [], oidBytes: 32 },
}

for (const [kind, { init, update, oidBytes }] of Object.entries(KINDS)) {
  test(`a slice of an index of ${kind} is small, and gives the status that the whole gives`, async ({ scratch }) => {
    const repo = TestRepo.create(`${scratch}/kind`, ...init)
    fill(repo)
    repo.git('update-index', ...update)
    const git = new Git(repo.root)
    for (const names of [['a/b'], ['a/b/crlf.txt', 'z'], ['a', 'a/c/d'], [MANY[2999]], ['big/folder3'], ['none']]) {
      const paths = names.map(toBytes)
      expect(await writeIndexSlice(git, paths, headOf(repo), `${scratch}/slice`)).toBe(true)
      const sliced = new Git(repo.root, { GIT_INDEX_FILE: `${scratch}/slice` })
      const list = (each: Git, ...more: string[]) =>
        each.output(['ls-files', '-sv', '--debug', '--', ...more]).then(textOf)
      expect(await list(sliced, ...names)).toBe(await list(git, ...names))
      expect((await list(sliced)).length).toBeLessThan((await list(git)).length / 5)
      expect(textOf(await readStatusOf(sliced, paths, null))).toBe(textOf(await readStatusOf(git, paths, null)))
    }
  })

  test(`a second walk of an index of ${kind} jumps, and gives the slice that the first gave`, async ({ scratch }) => {
    const repo = TestRepo.create(`${scratch}/kind`, ...init)
    repo.commit({ z: '' })
    const oid = repo.git('rev-parse', 'HEAD:z').trim()
    // Every place between two chunks lies within a conflict, or just after one.
    const names = Array.from({ length: 7000 }, (_, at) => `f${at % 9}/${at}${'-long'.repeat(at % 5)}`)
    const lines = names.flatMap((name) => [1, 2, 3].map((stage) => `100644 ${oid} ${stage}\t${name}\n`))
    repo.tryGit(['update-index', '--index-info'], { input: lines.join('') })
    repo.git('update-index', ...update)
    const git = new Git(repo.root)
    const stops = []
    await walkIndex(git, oidBytes, { entry: () => {} })
    let visits = 0
    await walkIndex(git, oidBytes, { entry: () => visits++, canSkipTo: (name) => (stops.push(name), false) })
    expect(visits).toBe(lines.length + 1)
    await walkIndex(git, oidBytes, { entry: () => visits--, canSkipTo: () => true })
    expect(visits).toBeGreaterThan(lines.length / 2)

    const atStops = [...new Set(stops.map((name) => textOf(name).slice(0, -1)))]
    expect(atStops.length).toBeGreaterThan(4)
    for (const wanted of [...atStops.map((name) => [name]), atStops, ['f4'], ['f0', 'f8', 'z'], ['f5/none'], ['zz']]) {
      const slice = async () => {
        expect(await writeIndexSlice(git, wanted.map(toBytes), headOf(repo), `${scratch}/slice`)).toBe(true)
        return readFileSync(`${scratch}/slice`, 'latin1')
      }
      // A file with other times is another file, and is walked whole.
      utimesSync(repo.path('.git/index'), ++visits, visits)
      expect(await slice(), wanted[0]).toBe(await slice())
    }
  })

  test(`the digest of an index of ${kind} follows its entries, and not the times of their files`, async ({
    scratch,
  }) => {
    const repo = TestRepo.create(`${scratch}/kind`, ...init)
    fill(repo)
    repo.git('update-index', ...update)
    const git = new Git(repo.root)
    const digests = [new IndexListing(await readPackedIndex(git)).digest]
    const file = readFileSync(repo.path('.git/index'))
    repo.git('restore', 'z', 'a/b/gone')
    expect(readFileSync(repo.path('.git/index')).equals(file)).toBe(false)
    expect(await readIndexDigest(git)).toBe(digests[0])

    repo.write({ z: 'other' })
    for (const change of [
      ['add', 'z'],
      ['update-index', '--chmod=+x', 'z'],
      ['update-index', '--assume-unchanged', 'a-b'],
      ['mv', 'z', 'y'],
      ['rm', '-q', '--cached', MANY[1500]],
    ]) {
      repo.git(...change)
      expect(digests, change[0]).not.toContain(await readIndexDigest(git))
      digests.push(await readIndexDigest(git))
    }
    expect(IndexListing.parse(await readIndex(git)).digest).toBeNull()
  })

  test(`an index of ${kind} is read as Git lists it`, async ({ scratch }) => {
    const repo = TestRepo.create(`${scratch}/kind`, ...init)
    fill(repo)
    const oid = repo.git('rev-parse', 'HEAD:z').trim()
    const odd = [
      '100644 1\tboth',
      '100755 2\tboth',
      '120000 3\tboth',
      '160000 2\tboth2',
      '160000 0\té\n\t',
      `100644 0\t${'n/'.repeat(900)}n`,
    ]
    repo.tryGit(['update-index', '-z', '--index-info'], {
      input: odd.map((line) => `${line.replace(' ', ` ${oid} `)}\0`).join(''),
    })
    repo.git('update-index', '--assume-unchanged', 'a-b', ...update)
    const git = new Git(repo.root)
    const output = await readIndex(git)
    for (const listing of [new IndexListing(await readPackedIndex(git)), IndexListing.parse(output)]) {
      expect(listing.paths.map((_, at) => `${listing.recordsAt(at)}\0`).join('')).toBe(bytesOf(output))
      expect([new Set(listing.paths).size, listing.hasFlags]).toEqual([listing.table.size, true])
      expect([...listing.submodules]).toEqual(['both2', toBytes('é\n\t')])
    }
  })
}

test.for([
  ['is split', (repo) => repo.git('update-index', '--split-index')],
  ['skips a file', (repo) => repo.git('update-index', '--skip-worktree', 'a')],
  ['is cut short', (repo) => truncateSync(repo.path('.git/index'), 60)],
  ['is missing', (repo) => rmSync(repo.path('.git/index'))],
])('an index that %s is left to Git', async ([, change], { repo }) => {
  repo.commit({ a: '', b: '' })
  expect(await readPackedIndex(new Git(repo.root))).not.toBeNull()
  change(repo)
  expect(await readPackedIndex(new Git(repo.root))).toBeNull()
})

test('an edit that keeps the size and time of its file is seen while the index is as young', async ({ repo }) => {
  repo.git('config', 'core.trustctime', 'false')
  const setTime = (name: string) => utimesSync(repo.path(name), 1_700_000_000, 1_700_000_000)
  repo.commit({ racy: 'one' })
  setTime('racy')
  repo.git('update-index', '--refresh')
  writeFileSync(repo.path('racy'), 'two')
  for (const name of ['racy', '.git/index']) setTime(name)
  expect(textOf(await readStatusOf(new Git(repo.root), [toBytes('racy')], headOf(repo)))).toMatch(/1 \.M .* racy/)
})

test('a split index is left to Git', async ({ repo, scratch }) => {
  repo.commit({ a: 'one' })
  repo.write({ a: 'two!' })
  repo.git('update-index', '--split-index')
  const git = new Git(repo.root)
  expect(await writeIndexSlice(git, [toBytes('a')], headOf(repo), `${scratch}/slice`)).toBe(false)
  expect(textOf(await readStatusOf(git, [toBytes('a')], headOf(repo)))).toMatch(/1 \.M .* a\0/)
})
