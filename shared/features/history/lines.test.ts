import { expect, test } from 'vitest'
import { parseTracedLines } from './lines'

test.for([
  ['12', { first: 12, last: 12 }],
  [' 12 - 30 ', { first: 12, last: 30 }],
  ['30,12', { first: 12, last: 30 }],
  ['12-', { first: 12, last: 12 }],
  ['sha256 ', { name: 'sha256' }],
  ['0', null],
  ['9'.repeat(30), null],
  [' ', null],
] as const)('%j is read as %j', ([text, lines]) => expect(parseTracedLines(text)).toEqual(lines))
