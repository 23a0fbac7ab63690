import { expect, test } from 'vitest'
import { LaneLayout, lanesIn } from './lanes'

/** Each row as its dot, and a bar for each line that goes on below it. */
function draw(commits: string[], width?: number) {
  const layout = new LaneLayout(width)
  return commits.map((commit) => {
    const [oid, ...parents] = commit
    const { lane, leaving, passing, cut, isResumed } = layout.add(oid, parents)
    const cells = []
    for (const at of lanesIn(cut)) cells[at] = 'v'
    for (const at of lanesIn(leaving | passing)) cells[at] = cells[at] ? 'x' : '|'
    cells[lane] = isResumed ? oid.toUpperCase() : oid
    return Array.from(cells, (cell) => cell ?? ' ').join('')
  })
}

test('first parents keep to one lane, and a lane is used again once it is free', () => {
  expect(draw(['adb', 'bd', 'dfe', 'ef', 'f'])).toEqual(['a|', '|b', 'd|', '|e', 'f'])
})

test('a merge joins a line that already leads to its parent', () => {
  expect(draw(['ac', 'bdc', 'cd', 'd'])).toEqual(['a', '|b', 'c|', 'd'])
})

test('with no room left the oldest line is cut, and its commit says so', () => {
  expect(draw(['abx', 'bcy', 'c', 'y', 'x'], 3)).toEqual(['a|', 'bv|', 'c |', '  y', 'X'])
})
