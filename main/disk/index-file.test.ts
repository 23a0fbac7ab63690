import { rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../shared/bytes'
import { bytesOf, textOf } from '../buffers'
import { Git } from '../git/git'
import { IndexListing } from '../git/index-listing'
import { readIndex } from '../git/ls-files'
import { readStatusOf } from '../git/status'
import { test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { writeIndexSlice } from './index-slice'
import { readPackedIndex } from './pack-index'

/** More than one chunk of the index holds. */
const MANY = Array.from({ length: 3000 }, (_, at) => `big/folder${at % 7}/${'long-'.repeat(8)}${at}`)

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
      expect(await writeIndexSlice(git, paths, oidBytes, `${scratch}/slice`)).toBe(true)
      const sliced = new Git(repo.root, { GIT_INDEX_FILE: `${scratch}/slice` })
      const list = (each: Git, ...more: string[]) =>
        each.output(['ls-files', '-sv', '--debug', '--', ...more]).then(textOf)
      expect(await list(sliced, ...names)).toBe(await list(git, ...names))
      expect((await list(sliced)).length).toBeLessThan((await list(git)).length / 5)
      expect(textOf(await readStatusOf(sliced, paths, null))).toBe(textOf(await readStatusOf(git, paths, null)))
    }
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
  expect(textOf(await readStatusOf(new Git(repo.root), [toBytes('racy')], 20))).toMatch(/1 \.M .* racy/)
})

test('a split index is left to Git', async ({ repo, scratch }) => {
  repo.commit({ a: 'one' })
  repo.write({ a: 'two!' })
  repo.git('update-index', '--split-index')
  const git = new Git(repo.root)
  expect(await writeIndexSlice(git, [toBytes('a')], 20, `${scratch}/slice`)).toBe(false)
  expect(textOf(await readStatusOf(git, [toBytes('a')], 20))).toMatch(/1 \.M .* a\0/)
})
