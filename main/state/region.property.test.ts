import { chmodSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import { stateFingerprintOf } from '../journal/trace/fingerprint'
import { createReader } from './create-reader'
import { serveReads } from '../engine/reads'
import { test } from '../testing/fixtures'
import { Random, seeds } from '../testing/random/random'
import { randomRepository } from '../testing/random/repo'
import { Region } from './region'
import { States } from './states'

const EDITS_PER_REPOSITORY = 12

const contentOf = (state) => ({
  paths: state.paths.map((path, at) => [path, state.recordsAt(at), state.table.at(at), state.table.isFolder(at)]),
  changed: structuredClone(state.changed),
  renames: state.renames,
  stateFingerprint: stateFingerprintOf(state),
  branch: state.branch,
})

/** Gives the paths that a watcher would report. */
function editAtRandom(random, repo, paths, submodules) {
  const known = random.pick(paths)
  const path = random.pick([
    known,
    known,
    `${known}.new`,
    `${known}/below`,
    random.pick([known, ...ancestorsOf(known)]),
  ])
  try {
    random.pick([
      () => repo.write({ [path]: `edit ${random.pick([1, 2, 3])}\n` }),
      () => repo.write({ [path]: null }),
      () => repo.write({ [path]: null, [`${path}/inner`]: 'a folder now\n' }),
      // Git has no status for a submodule that has become a link.
      () => submodules.includes(path) || repo.write({ [path]: { link: 'nowhere' } }),
      () => chmodSync(repo.path(path), 0o755),
      () => repo.tryGit(['add', '-A', '--pathspec-from-file=-', '--pathspec-file-nul'], { input: `:(literal)${path}` }),
    ])()
  } catch {
    // The path lies below a file, or is gone.
  }
  return [toBytes(path)]
}

test('reading again only what changed gives the same state as reading everything', { timeout: 3_600_000 }, async () => {
  let confined = 0
  for (const seed of seeds(96, EDITS_PER_REPOSITORY)) {
    const random = new Random(seed)
    const { repo, paths, submodules } = randomRepository(random)
    const reader = createReader(serveReads(repo.root))
    const states = new States(reader)
    for (let round = 0; round < EDITS_PER_REPOSITORY; round++) {
      const before = await states.latest()
      const contentBefore = contentOf(before)
      const edited = editAtRandom(random, repo, paths, submodules)
      const after = await (round % 4 === 3 ? states.reload(null) : states.reloadAround(edited))
      if (after.fullRead === before.fullRead) confined++
      expect(contentOf(after), `seed ${seed}: ${edited}`).toEqual(contentOf(await new States(reader).latest()))
      expect(contentOf(before), `seed ${seed}: ${edited}`).toEqual(contentBefore)
    }
    repo.remove()
  }
  expect(confined).toBeGreaterThan(20)
})

test('a run that is predicted to stage nothing reuses the index listing, unless something was staged meanwhile', async ({
  repo,
}) => {
  repo.commit({ a: 'one', b: 'one' })
  repo.write({ a: 'two', b: 'two' })
  const asked = []
  const serve = serveReads(repo.root)
  const states = new States(createReader((scope, name, args) => (asked.push(name), serve(scope, name, args))))
  const afterRun = () => states.reload(new Region([toBytes('a')]), { keepsEntries: true })
  await states.latest()

  repo.git('restore', 'a')
  asked.length = 0
  expect((await afterRun()).changed.map(({ path }) => path)).toEqual(['b'])
  expect(asked).not.toContain('packedIndex')

  repo.git('add', 'b')
  expect((await afterRun()).changed).toMatchObject([{ path: 'b', staged: 'M', unstaged: null }])
})

test('renames and what is staged follow an empty file that goes from intent-to-add to added', async ({ repo }) => {
  repo.commit({ old: '' })
  repo.git('rm', '-q', 'old')
  repo.write({ new: '' })
  repo.git('add', '-N', 'new')
  const states = new States(createReader(serveReads(repo.root)))
  const before = await states.latest()
  const stateFingerprint = stateFingerprintOf(before)
  repo.git('add', 'new')
  const after = await states.reload(new Region([toBytes('new')]), { keepsEntries: false })

  expect(after.index).toBe(before.index)
  expect([before, after].map(({ renames }) => [...renames.oldNames])).toEqual([[], [['new', 'old']]])
  expect(stateFingerprintOf(after)).not.toEqual(stateFingerprint)
})

test('among many changes, a path lookup gives the same result with and without the map', async ({ repo }) => {
  const names = Array.from({ length: 200 }, (_, at) => `file${at}`)
  repo.commit(Object.fromEntries(names.map((name) => [name, 'old'])))
  repo.write(Object.fromEntries(names.filter((_, at) => at % 2).map((name) => [name, 'new'])))
  const state = await new States(createReader(serveReads(repo.root))).latest()
  for (const [at, name] of names.entries()) {
    expect(state.status(name)?.unstaged).toBe(at % 2 ? 'M' : undefined)
    expect(state.table.at(state.positionOf(name))).toBe(name)
  }
})
