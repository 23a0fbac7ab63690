import { expect, test } from 'vitest'
import { isQuickToParse } from './cost'

test('a long description is parsed, and text that would hold up the page is not', () => {
  const table = (columns: number, rows: number) =>
    `${'|a'.repeat(columns)}\n${'|-'.repeat(columns)}\n${'a\n'.repeat(rows)}`
  expect(
    isQuickToParse(`${'> - Some **bold** text, and [a link](https://a.example).\n'.repeat(200)}\n${table(8, 200)}`),
  ).toBe(true)
  const costly = [
    'a'.repeat(20_001),
    '*a '.repeat(2000),
    '['.repeat(2000),
    '>'.repeat(30),
    `${'- 1. '.repeat(15)}a`,
    table(1000, 300),
  ]
  expect(costly.filter(isQuickToParse)).toEqual([])
})
