import { expect, test } from 'vitest'
import { Random } from '../testing/random/random'
import { RefList } from './ref-list'

const sorted = (refs: Map<string, string>) => [...refs].sort(([a], [b]) => (a < b ? -1 : 1))

test('a list behaves as a map of the same refs does', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed)
    const name = () => `refs/${random.pick(['heads/', 'heads-', 'tags/é'])}${random.int(0, 400)}`
    const draw = (count: number) => new Map(Array.from({ length: count }, () => [name(), random.pick(['a1', 'b2'])]))
    const [base, top] = [draw(random.pick([0, 3, 900])), draw(random.pick([0, 2, 300]))]
    const removed = [...draw(4).keys()]
    const expected = new Map([...base, ...top].filter(([name]) => !removed.includes(name)))

    const list = RefList.of(base).under(RefList.of(top)).without(removed)
    expect(list.entries()).toEqual(sorted(expected))
    const names = sorted(new Map([...base, ...top])).map(([name]) => name)
    expect(names.map((name) => list.get(name))).toEqual(names.map((name) => expected.get(name)))
    expect(RefList.of(base).namesUnlike(list)).toEqual(names.filter((name) => base.get(name) !== expected.get(name)))
    const [from, to] = [name(), name()]
    expect(list.between(from, to).entries()).toEqual(sorted(expected).filter(([name]) => from <= name && name < to))
  }
})
