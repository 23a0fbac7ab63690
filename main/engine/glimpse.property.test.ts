import { expect, test } from 'vitest'
import { serveReads } from '../reader'
import { Random, seeds } from '../testing/random'
import { randomRepository } from '../testing/random-repo'
import { createReader } from './create-reader'
import { createEngine } from './engine'

const query = (changes) => ({
  ...{ scope: 'changes', selection: { kind: 'pattern', elements: [] } },
  ...{ onlyPicked: true, search: '', tree: false, collapsed: [], ...changes },
})
const WHOLE = [query({}), query({ tree: true }), query({ selection: { kind: 'names', names: [] }, search: 'a' })]
const FURTHER = [query({ scope: 'tracked' }), query({ selection: { kind: 'pattern', elements: ['*'] } })]

test(
  'the first list, made without the index, is the one that a full reading gives',
  { timeout: 3_600_000 },
  async () => {
    let glimpsed = 0
    for (const seed of seeds(40)) {
      const { repo } = randomRepository(new Random(seed))
      const [serve, reads] = [serveReads(repo.root), []]
      const place = { folder: '', roots: [] }
      const noting = (scope, name, args) => (reads.push(name), serve(scope, name, args))
      const [opening, full] = [noting, serve].map((call) => createEngine(createReader(call), place))
      const agreeOn = async (queries) => {
        for (const each of queries)
          expect(await opening.list(each, null), `seed ${seed}`).toEqual(await full.list(each, null))
      }

      expect(await opening.open(), `seed ${seed}`).toEqual(await full.refresh())
      await agreeOn(WHOLE)
      if (!reads.includes('packedIndex')) glimpsed++
      await agreeOn(FURTHER)
      expect(reads.filter((name) => name === 'status')).toHaveLength(1)
      repo.remove()
    }
    expect(glimpsed).toBeGreaterThan(20)
  },
)
