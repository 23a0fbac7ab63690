import { expect } from 'vitest'
import { serveReads } from './reads'
import { test } from '../testing/fixtures'
import { Random, seeds } from '../testing/random/random'
import { randomRepository } from '../testing/random/repo'
import { TestRepo } from '../testing/repo'
import { createReader } from '../state/create-reader'
import { createEngine } from './engine'
import { InitialStatus } from './initial-status'

const query = (changes) => ({
  ...{ scope: 'changes', selection: { kind: 'pattern', elements: [] } },
  ...{ onlyPicked: true, search: '', tree: false, collapsed: [], ...changes },
})
const WHOLE = [query({}), query({ tree: true }), query({ selection: { kind: 'names', names: [] }, search: 'a' })]
const FURTHER = [query({ scope: 'tracked' }), query({ selection: { kind: 'pattern', elements: ['*'] } })]

const PLACE = { folder: '', roots: [] }
const engineOn = (serve) => createEngine(createReader(serve), PLACE)

function initialStatusAt(root) {
  const [serve, reads] = [serveReads(root), []]
  const noting = (scope, name, args) => (reads.push(name), serve(scope, name, args))
  const initial = new InitialStatus(noting, PLACE, (through) => ({ engine: engineOn(through) }))
  return { initial, countOf: (wanted) => reads.filter((name) => name === wanted).length }
}

const namesIn = (listing) => listing.sections.flatMap(({ firstRows }) => firstRows.map(({ path }) => path))

test(
  'the first list, made without the index, is the one that a full reading gives',
  { timeout: 3_600_000 },
  async () => {
    let withoutIndex = 0
    for (const seed of seeds(40)) {
      const { repo } = randomRepository(new Random(seed))
      const { initial, countOf } = initialStatusAt(repo.root)
      const full = engineOn(serveReads(repo.root))
      const agreeOn = async (queries) => {
        for (const each of queries)
          expect(await initial.engine.list(each, null), `seed ${seed}`).toEqual(await full.list(each, null))
      }

      expect(await initial.open(), `seed ${seed}`).toEqual(await full.refresh())
      await agreeOn(WHOLE)
      if (countOf('packedIndex') === 0) withoutIndex++
      await agreeOn([...FURTHER, ...WHOLE])
      expect(['status', 'packedIndex'].map(countOf), `seed ${seed}`).toEqual([1, 1])
      repo.remove()
    }
    expect(withoutIndex).toBeGreaterThan(20)
  },
)

test('a refresh replaces the first list, even if it is the first query', async ({ repo }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'new' })
  const { initial } = initialStatusAt(repo.root)
  await initial.open()
  repo.write({ b: 'new' })
  repo.git('add', 'b')
  expect(namesIn(await initial.engine.list(WHOLE[0], null))).toEqual(['a'])

  expect(await initial.engine.refresh()).toMatchObject({ changedFiles: 2, stagedFiles: 1 })
  expect(namesIn(await initial.engine.list(WHOLE[0], null))).toEqual(['a', 'b'])
})

test('a query made while the first status is read is not followed by an older answer', async ({ repo }) => {
  repo.commit({ a: 'old' })
  const { initial } = initialStatusAt(repo.root)
  await Promise.all([initial.open(), initial.engine.list(FURTHER[0], null)])
  repo.write({ a: 'new' })
  await initial.engine.refresh()
  expect(namesIn(await initial.engine.list(WHOLE[0], null))).toEqual(['a'])
})

const many = (random, count, content) =>
  Object.fromEntries(random.times(count, count, () => [`${random.int(0, 99_999)}${'long'.repeat(40)}`, `${content}\n`]))

/** Each adds another kind of change to a long status. */
const ADDITIONS = {
  nothing: () => {},
  'staged additions': (repo, random) => {
    repo.write(many(random, 300, 'added'))
    repo.git('add', '--ignore-removal', '1*')
  },
  'a rename at its end': (repo) => repo.git('mv', 'y', 'z'),
  'a path that is deleted and untracked': (repo) => repo.git('rm', '-q', '--cached', 'y'),
  'a nested repository': (repo) => TestRepo.create(`${repo.root}/zz`).commit({ own: '' }),
  'a conflict': (repo) => {
    const entry = (stage) => `100644 ${repo.git('rev-parse', ':y').trim()} ${stage}\tzz\n`
    repo.tryGit(['update-index', '--index-info'], { input: [2, 3].map(entry).join('') })
  },
}

test.for(Object.keys(ADDITIONS))('the first list of a long status with %s is right', async (addition, { repo }) => {
  const random = new Random(addition.length)
  const tracked = many(random, 900, 'old')
  const editSome = (content) =>
    repo.write(Object.fromEntries(random.some(Object.keys(tracked), 0.5).map((path) => [path, content])))
  repo.commit({ ...tracked, y: 'to be moved' })
  editSome('staged')
  repo.git('add', '-u')
  editSome('edited')
  repo.write(many(random, 300, 'new'))
  ADDITIONS[addition](repo, random)
  const { initial, countOf } = initialStatusAt(repo.root)
  const full = engineOn(serveReads(repo.root))

  expect(await initial.open()).toEqual(await full.refresh())
  expect(await initial.engine.list(WHOLE[0], null)).toEqual(await full.list(WHOLE[0], null))
  expect(countOf('packedIndex')).toBe(0)
  for (const each of WHOLE) expect(await initial.engine.list(each, null)).toEqual(await full.list(each, null))
  expect(['status', 'packedIndex'].map(countOf)).toEqual([1, 0])
})

test('an index that is damaged after the first list is reported by the next query', async ({ repo }) => {
  repo.commit({ a: 'old' })
  const { initial } = initialStatusAt(repo.root)
  await initial.open()
  repo.write({ '.git/index': 'x'.repeat(100) })
  await expect(initial.engine.list(FURTHER[0], null)).rejects.toThrow('index file corrupt')
})
