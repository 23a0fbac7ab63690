import { expect, test } from 'vitest'
import { mergeTables } from './merge-tables'

test('tables are merged, unless a name is in two of them', () => {
  expect(mergeTables({ a: 1 }, { b: 2 }, { c: 3 })).toEqual({ a: 1, b: 2, c: 3 })
  expect(() => mergeTables({ a: 1 }, { b: 2 }, { a: 3 })).toThrow("'a' is defined twice.")
})
