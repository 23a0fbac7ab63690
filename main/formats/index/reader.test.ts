import { readFileSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { isGitFrom } from '../../git/version'
import { bytesOf } from '../../fs/buffers'
import { toText } from '../../../shared/util/bytes'
import { test } from '../../testing/fixtures'
import { Random } from '../../testing/random/random'
import { TestRepo } from '../../testing/repo'
import { STAT_BYTES } from './entry'
import { gitlinksIn } from './gitlinks'
import { packIndexFile } from './pack-file'
import { DamagedIndexError, IndexReader, bufferSource } from './reader'
import { parseResolveUndo } from './resolve-undo'
import { encodeIndex } from './writer'
import { IndexListing } from './listing'

const KINDS = ['sha1', 'sha256'].flatMap((format) => [2, 3, 4].map((version) => ({ format, version })))

const indexOf = (repo) => readFileSync(repo.path('.git/index'))

function parse(data, oidBytes) {
  const reader = new IndexReader(bufferSource(data), oidBytes)
  const entries = []
  const end = reader.visitAll((view) => {
    const statData = data.subarray(view.position, view.position + STAT_BYTES)
    entries.push({ path: view.path(), entry: { ...view.toEntry(), statData } })
  })
  return { version: reader.version, entries, extensions: [...reader.extensionsFrom(end)] }
}

/** As `ls-files -z --stage -v` prints them. */
function asListed({ path, entry: { mode, oid, stage, skipWorktree, assumeUnchanged } }) {
  const tag = stage > 0 ? 'M' : skipWorktree ? 'S' : 'H'
  return `${assumeUnchanged ? tag.toLowerCase() : tag} ${mode} ${oid} ${stage}\t${toText(path)}\0`
}

/** It has every mode, stage and flag, a resolved conflict, and paths on both sides of the longest stated length. */
function variedRepository(scratch, { format, version }, count = 4000) {
  const repo = TestRepo.create(scratch, `--object-format=${format}`)
  repo.stage({ assumed: '', skipped: '', resolved: '' })
  const oid = repo.git('rev-parse', ':assumed').trim()
  const records = [
    ...Array.from({ length: count }, (_, at) => `100644 0\tmany/${'é\udcff'.repeat(at % 9)}${at}`),
    ...[4094, 4095, 4096, 9000].map((length) => `160000 0\t${'long/'.padEnd(length, 'n')}`),
    ...['100644 1\tconflict', '100755 2\tconflict', '120000 3\tconflict'],
    ...['0 0\tresolved', '100644 1\tresolved', '100755 3\tresolved'],
  ]
  repo.tryGit(['update-index', '-z', '--index-info'], {
    input: records.map((each) => `${each.replace(' ', ` ${oid} `)}\0`).join(''),
  })
  repo.git('update-index', '--add', 'resolved')
  repo.git('update-index', '--assume-unchanged', 'assumed')
  if (version > 2) {
    repo.write({ intended: '' })
    repo.git('add', '-N', 'intended')
    repo.git('update-index', '--skip-worktree', 'skipped')
  }
  repo.git('update-index', `--index-version=${version}`)
  return { repo, oid, oidBytes: oid.length / 2 }
}

test.for(KINDS)('an index is read as Git lists it, and written as Git writes it: %j', (kind, { scratch }) => {
  const { repo, oid, oidBytes } = variedRepository(scratch, kind)
  const data = indexOf(repo)
  const { version, entries, extensions } = parse(data, oidBytes)
  expect(version).toBe(kind.version)
  expect(entries.map(asListed).join('')).toBe(repo.git('ls-files', '-z', '--stage', '-v'))
  expect(entries.filter(({ entry }) => entry.intentToAdd).map(({ path }) => path)).toEqual(
    version > 2 ? ['intended'] : [],
  )

  expect(extensions).toMatchObject([{ name: 'REUC', isRequired: false }])
  const [{ position, size }] = extensions
  const resolved = parseResolveUndo(data.subarray(position, position + size), oidBytes)
  expect([...resolved]).toEqual([
    [
      'resolved',
      [
        { mode: '100644', oid, stage: 1 },
        { mode: '100755', oid, stage: 3 },
      ],
    ],
  ])

  repo.git('update-index', `--index-version=${Math.min(version, 3)}`)
  expect(encodeIndex(entries, resolved, oidBytes).equals(indexOf(repo))).toBe(true)
})

test.for(KINDS)('very long paths are packed without Git: %j', async (kind, { scratch }) => {
  const { repo, oidBytes } = variedRepository(scratch, kind, 0)
  repo.git('update-index', '--no-skip-worktree', 'skipped')
  const listing = new IndexListing(await packIndexFile(repo.path('.git/index'), oidBytes))
  expect(listing.paths.map((_, at) => `${listing.recordsAt(at)}\0`).join('')).toBe(
    repo.git('ls-files', '-z', '--stage', '-v'),
  )
})

test.for([
  ['link', ['update-index', '--split-index']],
  ['sdir', ['sparse-checkout', 'set', '--cone', '--sparse-index', 'in']],
])('the extension %s is required, so such an index is not packed', async ([name, command], { repo, skip }) => {
  repo.commit({ 'in/a': '', 'out/b': '' })
  skip(name === 'sdir' && !isGitFrom(2, 35), 'This Git cannot make a sparse index in one command.')
  repo.git(...command)
  const required = parse(indexOf(repo), 20).extensions.filter(({ isRequired }) => isRequired)
  expect(required).toMatchObject([{ name }])
  expect(await packIndexFile(repo.path('.git/index'), 20)).toBeNull()
})

test.for([2, 4])(
  'an index of version %i that is truncated or corrupt throws nothing but DamagedIndexError',
  (version, { scratch }) => {
    const data = indexOf(variedRepository(scratch, { format: 'sha1', version }, 30).repo)
    const random = new Random(version)
    const outcomeOf = (bytes) => {
      try {
        return parse(bytes, 20) && 'read'
      } catch (error) {
        if (error instanceof DamagedIndexError) return 'damaged'
        throw error
      }
    }
    for (const length of [0, 11, 40, 100, data.length >> 1, data.length - 21, data.length - 1])
      expect(outcomeOf(data.subarray(0, length)), `${length} bytes`).toBe('damaged')
    const outcomes = random.times(500, 500, () => {
      const garbled = Buffer.from(data)
      const from = random.pick([random.int(0, 500), data.length - random.int(1, 3000)])
      return outcomeOf(
        garbled.fill(random.pick([0, 0x7f, 0x80, 0xff]), from, Math.min(data.length, from + random.int(1, 200))),
      )
    })
    expect(new Set(outcomes)).toEqual(new Set(['read', 'damaged']))
  },
)

test('a submodule is found even if only the IEOT extension points to its entry', ({ repo }) => {
  repo.stage({ a: '', b: '', c: '', d: '' })
  repo.git('-c', 'index.threads=2', 'update-index', '--force-write-index')
  const data = indexOf(repo)
  const table = parse(data, 20).extensions.find(({ name }) => name === 'IEOT')
  // The second block starts with c. It is made to start at a copy of c and d, in which c is a submodule.
  const [rowAt, end] = [table.position + 12, table.position - 8]
  const copy = Buffer.from(data.subarray(data.readUInt32BE(rowAt), end))
  copy.writeUInt32BE(0o160000, 24)
  data.writeUInt32BE(end, rowAt)
  data.writeUInt32BE(end + copy.length, bytesOf(data).lastIndexOf('EOIE') + 8)
  writeFileSync(repo.path('.git/index'), Buffer.concat([data.subarray(0, end), copy, data.subarray(end)]))

  // One thread reads the extensions, and Git uses the table only if at least two are left for the entries.
  expect(repo.git('-c', 'index.threads=3', 'ls-files', '--stage')).toMatch(/^160000 .*\tc$/m)
  expect(gitlinksIn(repo.path('.git/index'), 20)).toEqual(['c'])
})

test('a large index is read in small batches, with no entry lost between them', async ({ scratch }) => {
  const entry = { mode: '100644', oid: '1'.repeat(40), stage: 0, statData: Buffer.alloc(STAT_BYTES) }
  const entries = Array.from({ length: 6000 }, (_, at) => ({ path: `${at}`.padStart(3000, '0'), entry }))
  writeFileSync(`${scratch}/index`, encodeIndex(entries, new Map(), 20))
  const reader = new IndexReader(bufferSource(readFileSync(`${scratch}/index`)), 20)
  const batches = [...reader.visitInBatches(() => {})]
  expect(Math.max(...batches.map(({ length }) => length))).toBeLessThanOrEqual(256 * 1024)
  expect(new IndexListing(await packIndexFile(`${scratch}/index`, 20)).paths).toEqual(entries.map(({ path }) => path))
})
