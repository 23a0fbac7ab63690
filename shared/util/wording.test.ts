import { expect, test } from 'vitest'
import { formatNumber } from './wording'

test('a number is grouped as in American English', () => {
  for (const value of [0, 999, 1000, -1000, -100_000, 78_653, 1_000_000, 1234.5, 1e21])
    expect(formatNumber(value)).toBe(value.toLocaleString('en-US'))
})
