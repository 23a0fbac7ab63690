import { expect } from 'vitest'
import { parsePatch } from '../../../../shared/diff/parse'
import { asBytes } from '../../../../shared/util/bytes'
import { test } from '../../../testing/fixtures'
import type { TestRepo } from '../../../testing/repo'
import { findMoves } from './find-moves'
import { Sides, type TextLine } from './lines'

type Files = Record<string, string[]>

const block = (name: string) => [
  `function ${name}(input) {`,
  `  const ${name}Result = prepare(input, '${name}')`,
  `  if (${name}Result.isEmpty) {`,
  '    return null',
  '  }',
  `  return finish(${name}Result)`,
  '}',
]
const filler = (name: string, count = 12) => Array.from({ length: count }, (_, at) => `${name}.step(${at * 7919})`)
const indent = (lines: string[]) => lines.map((line) => line && `  ${line}`)
const [alpha, omega] = [
  block('alpha'),
  ['class Omega {', '  width = measureWidth()', '  height = measureHeight()', '}'],
]

function search(files: Record<string, TextLine[]>) {
  const sides = new Sides()
  for (const [name, lines] of Object.entries(files)) Array.from(sides.add(name, lines))
  const steps = findMoves(sides)
  for (let count = 0; ; count++) {
    const { done, value } = steps.next()
    if (done) return { moves: value, steps: count }
  }
}

function movesIn(repo: TestRepo, before: Files, after: Files, ...options: string[]) {
  const contents = (files: Files) =>
    Object.fromEntries(Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]))
  repo.stage(contents(before))
  repo.write(contents(after))
  const linesOf = (name: string) =>
    parsePatch(asBytes(repo.git('diff', ...options, name))).lines.map((line) => ({ ...line, text: line.content }))
  return search(Object.fromEntries(Object.keys(before).map((name) => [name, linesOf(name)]))).moves
}

const places = (moves) =>
  moves.map(({ from, to }) => `${from.file}:${from.first}-${from.last} ${to.file}:${to.first}-${to.last}`)

test('a block is found within a file and across files, also when it is re-indented', ({ repo }) => {
  const [top, other] = [filler('top'), filler('other')]
  const before = { a: [...alpha, ...top, ...omega], b: other }
  for (const context of ['-U3', '-U0']) {
    const moves = movesIn(repo, before, { a: [...top, ...indent(alpha)], b: [...omega, ...other] }, context)
    expect(places(moves)).toEqual(['a:1-7 a:13-19', 'a:20-23 b:1-4'])
    expect(moves.flatMap(({ edits }) => edits)).toEqual([])
  }
})

test('changed, inserted and dropped lines are edits of one move, also at its ends', ({ repo }) => {
  const edited = [`export ${alpha[0]}`, alpha[1], '  log(42)', alpha[2], alpha[4], alpha[5], alpha[6]]
  const moves = movesIn(repo, { a: [...alpha, 'end'], b: ['start'] }, { a: ['end'], b: ['start', ...edited] })
  expect(places(moves)).toEqual(['a:1-7 b:2-8'])
  expect(moves[0].edits).toEqual([
    { oldNumber: 1, newNumber: 2, oldText: alpha[0], newText: edited[0] },
    { oldNumber: null, newNumber: 4, oldText: '', newText: '  log(42)' },
    { oldNumber: 4, newNumber: null, oldText: '    return null', newText: '' },
  ])
})

test('a block that is re-indented or edited in place has not moved, even if another file has the same', ({ repo }) => {
  // Git pairs the inner `return null` of the old side with the outer one of the new side.
  const body = [...alpha, '', '  return null', '', ...block('beta'), '', '  return null', ...omega]
  const wrapped = ['namespace all {', ...indent(body).with(1, '    const changed = prepare(input)'), '}']
  expect(movesIn(repo, { a: body, b: body }, { a: wrapped, b: wrapped })).toEqual([])
})

test('of two re-indented blocks that change places, the smaller has moved', ({ repo }) => {
  const deeper = (lines: string[]) => indent(indent(indent(lines)))
  expect(places(movesIn(repo, { a: [...alpha, ...omega] }, { a: deeper([...omega, ...alpha]) }))).toEqual([
    'a:8-11 a:1-4',
  ])
})

test('braces, blank lines and a short line are no move, but one long line is', ({ repo }) => {
  const [noise, long] = [
    ['  }', '', '}', 'return null', ''],
    "import { somethingRatherLong } from './somewhere/far/away'",
  ]
  const [top, other] = [filler('top'), filler('other')]
  const moves = movesIn(repo, { a: [...noise, ...top, long], b: other }, { a: top, b: [long, ...other, ...noise] })
  expect(places(moves)).toEqual(['a:18-18 b:1-1'])
})

test('a block that goes to two places is two moves', ({ repo }) => {
  const [first, last] = [filler('first', 9), filler('last', 9)]
  const before = { a: [...first, ...omega, ...last], b: ['b'], c: ['c'] }
  const moves = movesIn(repo, before, { a: ['a'], b: ['b', ...first, ...last], c: ['c', ...omega] })
  expect(places(moves)).toEqual(['a:1-9 b:2-10', 'a:14-22 b:11-19', 'a:10-13 c:2-5'])
})

test('many equal lines take a number of steps in proportion to their count', () => {
  const side = (kind: 'added' | 'removed', textAt: (at: number) => string) =>
    Array.from({ length: 3000 }, (_, at) => ({
      kind,
      oldNumber: kind === 'removed' ? at + 1 : null,
      newNumber: kind === 'added' ? at + 1 : null,
      text: textAt(at),
    }))
  const same = () => 'the very same line again'
  const whole = search({ a: side('removed', same), b: side('added', same) })
  expect(places(whole.moves)).toEqual(['a:1-3000 b:1-3000'])
  expect(whole.steps).toBeLessThan(10)
  const scattered = (filling: string) => (at: number) => (at % 12 ? filling.repeat(30) : same())
  const apart = search({ a: side('removed', scattered('x')), b: side('added', scattered('y')) })
  expect(apart.moves).toEqual([])
  expect(apart.steps).toBeLessThan(3000)
})
