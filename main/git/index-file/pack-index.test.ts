import { readFileSync, rmSync, truncateSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import { test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'
import { Git } from '../git'
import { IndexListing } from '../../formats/index/listing'
import { readIndex } from './ls-files'
import { readIndexDigest, readPackedIndex } from './pack-index'

/** More files than fit in one chunk of the index. */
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
  'version 3': { init: [], update: [] },
  'version 4': { init: [], update: ['--index-version', '4'] },
  'SHA-256': { init: ['--object-format=sha256'], update: [] },
}

for (const [kind, { init, update }] of Object.entries(KINDS)) {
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
