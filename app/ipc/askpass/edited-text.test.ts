import { expect, test } from 'vitest'
import { openForEditing } from './edited-text'

const open = (bytes: string, encoding?: string) => openForEditing(Buffer.from(bytes, 'latin1'), encoding)

test.for([
  ['UTF-8', 'caf\xc3\xa9\n', undefined, 'café\n', 'é\n', '\xc3\xa9\n'],
  ['CRLF and a byte-order mark', '\xef\xbb\xbfa\r\n', undefined, 'a\n', 'b\nc\n', '\xef\xbb\xbfb\r\nc\r\n'],
  ['mixed line ends', 'a\r\n# b\n', undefined, 'a\r\n# b\n', 'a\r\nc\n', 'a\r\nc\n'],
  ['an ASCII file in a Latin-1 repository', '# a\n', 'ISO-8859-1', '# a\n', 'é\n', '\xe9\n'],
  ['Shift JIS', '\x93\xfa\n', 'Shift_JIS', '日\n', '本\n', '\x96\x7b\n'],
  ['an encoding that is not known', 'a\n', 'nonsense', 'a\n', 'é\n', '\xc3\xa9\n'],
])('%s', ([, content, encoding, shown, edited, saved]) => {
  const { text, contentOf } = open(content, encoding)
  expect(text).toBe(shown)
  expect(contentOf(text).toString('latin1')).toBe(content)
  expect(contentOf(edited).toString('latin1')).toBe(saved)
})

test('a character that the encoding lacks is refused', () => {
  expect(() => open('\n', 'ISO-8859-1').contentOf('5 €')).toThrow('€ cannot be written in ISO-8859-1')
})
