import { mkdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { toBytes, toText } from '../../shared/util/bytes'
import { PathspecError } from '../../shared/pathspec/error'
import { matchPathspec } from '../../shared/pathspec/match'
import { GLOBAL_MODES, parsePathspec } from '../../shared/pathspec/parse'
import { findMatchingQuirks } from '../../shared/pathspec/matching-quirks'
import { createReader } from '../state/create-reader'
import { serveReads } from './reads'
import { Random, seeds } from '../testing/random/random'
import { ATTRIBUTES, randomElement, randomTree } from '../testing/random/pathspec'
import { TestRepo } from '../testing/repo'
import { loadTracked } from '../state/sources'

const CASES_PER_TREE = 100
const BLOB = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391'

function buildRepository(random) {
  const repo = TestRepo.create()
  const paths = randomTree(random, random.int(5, 60))
  const input = paths.map((path) => `${random.chance(0.06) ? 160000 : 100644} ${BLOB} 0\t${path}\0`).join('')
  expect(repo.tryGit(['update-index', '-z', '--index-info'], { input }).status).toBe(0)
  repo.write({ '.gitattributes': ATTRIBUTES })
  if (random.chance(0.2)) {
    const inner = randomTree(random, 8)
    repo.addSubmodule('sub', Object.fromEntries(inner.map((path) => [path, ''])))
    paths.push('sub', ...inner.map((path) => `sub/${path}`))
  }
  const folders = paths
    .map((path) => path.slice(0, path.lastIndexOf('/') + 1))
    .filter((folder) => !/\p{Cs}|^sub\//u.test(folder))
  for (const folder of folders) mkdirSync(repo.path(folder), { recursive: true })
  return { repo, paths, folders }
}

function listWithGit(repo, { modes, options, folder }, elements) {
  const args = [...modes.map((mode) => `--${mode}-pathspecs`), 'ls-files', '-z', '--full-name', ...options, '--']
  const { status, stdout } = repo.tryGit([...args, ...elements], { cwd: folder })
  return status === 0 ? stdout.split('\0').slice(0, -1).sort() : 'invalid'
}

test('the engine lists what git ls-files lists', { timeout: 3_600_000 }, async () => {
  const tally = { cases: 0, matching: 0, invalid: 0, gitDefects: 0 }
  for (const seed of seeds(3000, CASES_PER_TREE)) {
    const random = new Random(seed)
    const { repo, paths, folders } = buildRepository(random)
    const reader = createReader(serveReads(repo.root))
    const recurse = paths.includes('sub') && random.chance(0.7)
    const source = await loadTracked(reader, recurse)
    const reading = { version: await reader.version(), command: 'ls-files', tracksMatches: false }
    const roots = [toBytes(repo.root)]

    for (let round = 0; round < CASES_PER_TREE; round++) {
      const folder = random.chance(0.3) ? random.pick(folders) : ''
      const modes = random.some(GLOBAL_MODES, 0.05)
      const call = { folder, modes, options: recurse ? ['--recurse-submodules'] : [] }
      const elements = random
        .times(random.chance(0.02) ? 0 : 1, random.pick([1, 1, 2, 4]), () =>
          randomElement(random, paths, folder, repo.root),
        )
        // Git looks up a submodule's attributes in the wrong index, so it cannot be the reference there.
        .filter((element) => !(recurse && element.includes('attr')))
      const context = { folder: toBytes(folder), roots, modes, exclusionsFrom: 'folder' as const }

      let expected = listWithGit(repo, call, elements)
      let actual
      try {
        const pathspec = parsePathspec(elements, context)
        const matches = await matchPathspec(source, pathspec)
        actual = matches.paths().map(toText).sort()
        const defects = await findMatchingQuirks(matches, {
          ...reading,
          cutsCommonFolder: recurse ? undefined : () => true,
        })
        if (defects.length > 0 && String(actual) !== String(expected)) {
          // These quirks need a folder that all elements share. Adding an element that matches nothing avoids them.
          tally.gitDefects++
          const implied = pathspec.implied ? [':(literal).'] : []
          expected = listWithGit(repo, call, [...elements, ...implied, ':(top)no-such-file'])
        }
      } catch (error) {
        if (!(error instanceof PathspecError)) throw error
        actual = 'invalid'
      }
      expect(actual, JSON.stringify({ seed, ...call, elements })).toEqual(expected)
      tally.cases++
      if (actual === 'invalid') tally.invalid++
      else if (actual.length > 0) tally.matching++
    }
    repo.remove()
  }
  if (process.env.CASES) console.log(tally)
  expect(tally.matching / tally.cases).toBeGreaterThan(0.4)
  expect(tally.invalid).toBeGreaterThan(0)
})
