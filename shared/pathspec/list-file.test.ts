import { expect, test } from 'vitest'
import { bytesOf } from '../../main/fs/buffers'
import { toBytes, toText } from '../util/bytes'
import { formatListFile, parseListFile } from './list-file'

const NAMES = ['a b.txt', 'src/é.c', '*.md']
const parse = (content) => parseListFile(bytesOf(Buffer.from(content))).map(toText)
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['LF', `${NAMES.join('\n')}\n`],
  ['no last newline', NAMES.join('\n')],
  ['CRLF', `${NAMES.join('\r\n')}\r\n`],
  ['CR', `${NAMES.join('\r')}\r`],
  ['NUL', `${NAMES.join('\0')}\0`],
  ['C quoting', '"a b.txt"\n"src/\\303\\251.c"\n*.md\n'],
  ['a BOM', `\ufeff${NAMES.join('\n')}`],
  ['blank rows', `\n${NAMES.join('\r\n \r\n\r\n')}\n\n`],
  ['UTF-16LE', utf16(`\ufeff${NAMES.join('\r\n')}\r\n`)],
  ['UTF-16BE', utf16(`\ufeff${NAMES.join('\r\n')}`).swap16()],
  ['UTF-16 without a BOM', utf16(NAMES.join('\n'))],
])('a list with %s', (_, content) => {
  expect(parse(content)).toEqual(NAMES)
})

test('a NUL-separated list of one-letter names is not taken for UTF-16', () => {
  expect(parse('a\0b\0')).toEqual(['a', 'b'])
})

test('a saved list reads back whole', () => {
  const names = ['two\nlines', '"quoted"', ' ', 'trailing\r', 'caf\udce9', 'back\\slash']
  expect(parse(formatListFile(names.map(toBytes)))).toEqual(names)
})

test('broken quoting is reported with its line', () => {
  expect(() => parse('a\n"b\\q"\n')).toThrow('Line 2')
})
