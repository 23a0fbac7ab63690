import { expect, test } from 'vitest'
import { asBytes } from '../../../shared/util/bytes'
import { parsePatch } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import { highlightRows } from './highlight'

function highlighted(fileName, ...lines) {
  const rows = new DiffRows(parsePatch(asBytes(['@@ -1,9 +1,9 @@', ...lines].join('\n')))).slice('split', 0, 99)
  const segments = highlightRows(fileName, rows)
  return lines.map((_, id) => segments.get(id))
}

const changed = (segments) => segments.filter(({ changed }) => changed).map(({ text }) => text)

test('a comment spans its lines', () => {
  expect(highlighted('a.c', ' /* one', '+   two */')[1]).toEqual([
    { text: '   two */', syntax: 'hljs-comment', changed: false },
  ])
})

test('words are marked in like lines, and not in lines that have little in common', () => {
  expect(highlighted('notes', '-the quick fox', '+the slow fox').map(changed)).toEqual([['quick'], ['slow']])
  expect(highlighted('notes', '-the quick fox', '+something else entirely').map(changed)).toEqual([[], []])
})
