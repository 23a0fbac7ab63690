import { expect } from 'vitest'
import { MAX_LANES, lanesIn } from '../../../shared/features/history/lanes'
import { serveReads } from '../../engine/reads'
import { createReader } from '../../state/create-reader'
import { test } from '../../testing/fixtures'
import { engineOf, importCommits, walk } from '../../testing/history'
import { Random, seeds } from '../../testing/random/random'
import { CommitList, childrenFirst } from './commit-list'
import { RecordStream } from './record-stream'

/** Several roots, octopus merges, equal times and wrong clocks. */
function randomHistory(random: Random, branches: number) {
  const tips = new Map<number, number>()
  return Array.from({ length: random.int(60, 300) }, (_, at) => {
    const branch = at === 0 ? 0 : random.int(0, branches - 1)
    const first = tips.get(branch) ?? (at > 0 && random.chance(0.9) ? random.int(0, at - 1) : undefined)
    const merged =
      at > 0 && random.chance(0.3)
        ? random.times(1, random.pick([1, 1, 2, branches]), () => random.pick([...tips.values()]))
        : []
    tips.set(branch, at)
    const time = 1_700_000_000 + (at >> 2) + (random.chance(0.1) ? random.int(-50, 50) : 0)
    return { branch: branch === 0 ? 'main' : `b${branch}`, parents: [...new Set([first ?? [], merged].flat())], time }
  })
}

/** Follows the graph's lines as a reader would, using only what is drawn. */
function trace(rows) {
  const lanes: string[][] = []
  const [drawn, cut] = [new Set<string>(), new Set<string>()]
  for (const { oid, graph } of rows) {
    const above = lanes.reduce((mask, children, at) => (children.length > 0 ? mask | (1 << at) : mask), 0)
    expect(graph.arriving + graph.passing + graph.cut, 'each line from above goes on in one way').toBe(above)
    expect((graph.passing | graph.cut) & (1 << graph.lane), 'no other line is under the dot').toBe(0)
    expect((above | graph.leaving | (1 << graph.lane)) >> MAX_LANES).toBe(0)
    for (const at of lanesIn(graph.arriving)) for (const child of lanes[at].splice(0)) drawn.add(`${child} ${oid}`)
    for (const at of lanesIn(graph.cut)) for (const child of lanes[at].splice(0)) cut.add(child)
    for (const at of lanesIn(graph.leaving)) (lanes[at] ??= []).push(oid)
  }
  return { drawn, cut, open: lanes.flat() }
}

test.for(seeds(6))(
  'the lines of the graph are the parent relation that Git gives (seed %i)',
  async (seed, { repo }) => {
    const isNarrow = seed % 2 === 0
    importCommits(repo, randomHistory(new Random(seed), isNarrow ? 3 : 40))
    const listed = repo.git('rev-list', '--parents', '--date-order', 'HEAD', '--branches').trim().split('\n')
    const real = listed
      .map((line) => line.split(' '))
      .flatMap(([oid, ...parents]) => parents.map((to) => `${oid} ${to}`))

    const { rows } = await walk(await engineOf(repo))
    expect(rows.map(({ oid, parents }) => [oid, ...parents].join(' '))).toEqual(listed)
    const { drawn, cut, open } = trace(rows)
    expect(open).toEqual([])
    expect([...drawn].filter((edge) => !real.includes(edge))).toEqual([])

    const missing = real.filter((edge) => !drawn.has(edge)).map((edge) => edge.split(' '))
    const resumed = rows.filter(({ graph }) => graph.isResumed).map(({ oid }) => oid)
    expect(new Set(missing.map(([, parent]) => parent))).toEqual(new Set(resumed))
    expect(missing.map(([child]) => child)).toEqual(expect.arrayContaining([...cut]))
    expect(missing.length === 0).toBe(isNarrow)
  },
)

test.for(seeds(3))("the first pages, in Git's default order, draw no false line (seed %i)", async (seed, { repo }) => {
  importCommits(repo, randomHistory(new Random(seed), 4))
  const reader = createReader(serveReads(repo.root))
  const starts = repo.git('rev-parse', '--branches').trim().split('\n')
  const records = []
  const opening = reader.openLog({ options: ['--max-count=50'], starts, pathspec: [], isSearch: false })
  await new RecordStream(reader, opening, '\n', (record) => records.push(record)).finished

  const list = new CommitList(true)
  childrenFirst(records).forEach((record) => list.add(record))
  const rows = list.rows({ labels: new Map(), shallow: new Set() } as never, 0, 100)
  const within = rows.flatMap(({ oid, parents }) =>
    parents.filter((to) => list.placeOf(to) >= 0).map((to) => `${oid} ${to}`),
  )
  expect(rows).toHaveLength(50)
  expect(trace(rows).drawn).toEqual(new Set(within))
})
