import { expect, test } from 'vitest'
import { matchIn } from '../../main/testing/paths'
import { toText } from '../util/bytes'
import { AT_TOP, parsePathspec } from './parse'

const FILES = ['bar', 'a/bar', 'a/b/bar', 'foo[b]/x', 'foob/y', 'é.c']

test.each([
  ['**/bar', ['a/b/bar', 'a/bar']],
  ['a/**/bar', ['a/b/bar']],
  [':(glob)a/**/bar', ['a/b/bar', 'a/bar']],
  [':(glob)a/*', ['a/bar']],
  [':(glob)a**', ['a/b/bar', 'a/bar']],
  ['foo[b]', ['foo[b]/x']],
  ['?.c', []],
  ['??.c', ['é.c']],
  [':(icase)É.C', []],
  ['{a,foob}', []],
  ['bar/', []],
  [':!a', ['bar', 'foo[b]/x', 'foob/y', 'é.c']],
])('%s', async (element, expected) => {
  expect((await matchIn(FILES, [element])).paths().map(toText)).toEqual(expected)
})

test('a wildcard that also names a file still matches the rest', async () => {
  expect((await matchIn(['f*', 'foo'], ['f*'])).paths()).toEqual(['f*', 'foo'])
})

test('counts and the elements of each file do not depend on order', async () => {
  const elements = ['*', '.', 'a', ':!a/b', 'bar']
  const counts = (matches) => matches.hits.map(({ length }) => length)
  const forwards = await matchIn(FILES, elements)
  expect(counts(forwards)).toEqual([6, 6, 2, 1, 1])
  expect(counts(await matchIn(FILES, elements.toReversed()))).toEqual([1, 1, 2, 6, 6])
  expect(forwards.elementsAt(forwards.source.table.positionOf('a/b/bar'))).toEqual([0, 1, 2, 3])
})

test('a pattern that would hang a backtracking matcher is matched in time', async () => {
  const name = 'a'.repeat(200)
  expect((await matchIn([name, `${name}cd`], [`${'*a'.repeat(60)}*c?`])).paths()).toEqual([`${name}cd`])
})

test('a pattern with more states than are kept stays exact', async () => {
  const names = Array.from({ length: 20_000 }, (_, at) => (at * 7919).toString(2).padStart(28, '0'))
  const matches = await matchIn(names, [`*1${'?'.repeat(14)}`])
  expect(matches.paths()).toEqual(names.filter((name) => name.at(-15) === '1').sort())
})

test.each([
  ['', 0, /empty string/],
  [':(glob', 6, /not closed/],
  [':(glob,nope)a', 7, /'nope' is not a magic word/],
  [':!-a', 2, /'-' is not a magic sign/],
  [':(literal,glob)a', 10, /cannot be used together/],
  [':(attr:a=b.c)', 10, /cannot hold '\.'/],
  [':(attr:a,attr:b)', 9, /Only one/],
  [':(glob)../a', 7, /outside the repository/],
])('%j is invalid at %i', (element, position, reason) => {
  expect(() => parsePathspec([element], AT_TOP)).toThrow(
    expect.objectContaining({ position, reason: expect.stringMatching(reason) }),
  )
})
