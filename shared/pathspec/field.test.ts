import { expect, test } from 'vitest'
import { matchIn, tableOf } from '../../main/testing/paths'
import { Random, seeds } from '../../main/testing/random/random'
import { randomPath } from '../../main/testing/random/pathspec'
import { toBytes, toText } from '../util/bytes'
import { completeElement } from './completion'
import { joinField, replaceInField, splitField } from './field'
import { nearestPath, tidyName } from './nearest'
import { AT_TOP } from './parse'

const texts = (field) => splitField(field).map(({ text }) => text)

test.each([
  [' a  b ', ['a', 'b']],
  [`'a b' "c d" e\\ f`, ['a b', 'c d', 'e f']],
  [`:!'my notes'/*`, [':!my notes/*']],
  ['src\\ui\\* a\\*', ['src\\ui\\*', 'a\\*']],
  [':(attr:text -diff)src b', [':(attr:text -diff)src', 'b']],
  [`"it's"`, ["it's"]],
])('the field %s is split', (field, elements) => {
  expect(texts(field)).toEqual(elements)
})

test('any elements survive being joined and split', () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed)
    const elements = random.times(1, 3, () => randomPath(random, 0.8))
    expect(texts(joinField(elements))).toEqual(elements)
  }
})

test('a repair leaves the other words as they were typed', () => {
  expect(replaceInField(`"a b" **/x  c`, '**/x', [':(glob)**/x'])).toBe(`"a b" :(glob)**/x c`)
})

const FILES = [
  'src/main.ts',
  'src/ui/list.tsx',
  'src/page[1].ts',
  'src/page1.ts',
  'src/two\nlines',
  'readme.txt',
  'readmectxt',
]

test.each([
  [':', [':(glob)', ':(exclude)', ':(icase)', ':(literal)', ':(top)', ':(attr:']],
  [':(glob,i', [':(glob,icase)']],
  [':!SRC', [':!src/']],
  ['src/u', ['src/ui/']],
  ['**/*.t', ['**/*.ts', '**/*.txt', '**/*.tsx']],
  ['*.ts', []],
])('%s is completed', (typed, expected) => {
  expect(completeElement(tableOf(FILES), typed).map(({ text }) => text)).toEqual(expected)
})

test('a completed name matches that file alone', async () => {
  const completed = completeElement(tableOf(FILES), 'src/').filter(({ kind }) => kind === 'file')
  const matched = await Promise.all(
    completed.map(async ({ text }) => (await matchIn(FILES, [text])).paths().map(toText)),
  )
  expect(matched).toEqual([['src/main.ts'], ['src/page1.ts'], ['src/page[1].ts'], ['src/two\nlines']])
})

test.each([
  ['readme*txt', 'readme.txt'],
  ['SRC/Main.ts', 'src/main.ts'],
  ['list.tsx', 'src/ui/list.tsx'],
  ['something else', null],
])('the nearest name to %s is %s', (typed, nearest) => {
  expect(nearestPath(tableOf(FILES), toBytes(typed))).toBe(nearest)
})

test.each(['./src/main.ts', '/home/repo/src/main.ts', ' src\\main.ts '])('the name %j is tidied', (typed) => {
  expect(tidyName(tableOf(FILES), toBytes(typed), { ...AT_TOP, roots: [toBytes('/home/repo')] })).toBe('src/main.ts')
})
