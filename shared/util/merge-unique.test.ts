import { expect, test } from 'vitest'
import { mergeUnique } from './merge-unique'

test('objects are merged, unless two of them have the same key', () => {
  expect(mergeUnique({ a: 1 }, { b: 2, c: 3 })).toEqual({ a: 1, b: 2, c: 3 })
  expect(() => mergeUnique({ a: 1 }, { b: 2 }, { a: 1 })).toThrow("'a' is defined twice.")
})
