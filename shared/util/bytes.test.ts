import { expect, test } from 'vitest'
import { Random, seeds } from '../../main/testing/random/random'
import { asBytes, displayPath, toBytes, toText } from './bytes'
import { cQuote, cUnquote } from './c-quote'

const randomBytes = (random) =>
  asBytes(
    String.fromCharCode(
      ...random.times(0, 8, () =>
        random.pick([random.int(0, 255), random.int(0x80, 0xbf), 0xc3, 0xe0, 0xed, 0xf0, 0xf4]),
      ),
    ),
  )

test('any bytes survive the trip through text and through C quoting', () => {
  for (const seed of seeds(3000)) {
    const bytes = randomBytes(new Random(seed))
    const quoted = cQuote(bytes)
    expect(toBytes(toText(bytes))).toBe(bytes)
    expect(quoted.startsWith('"') ? cUnquote(asBytes(quoted)) : quoted).toBe(bytes)
  }
})

test.each(['plain', 'é', '日本語', '😀', '\u{1f480}'])('%s is encoded as UTF-8', (text) => {
  expect(toBytes(text)).toBe(Buffer.from(text).toString('latin1'))
  expect(toText(toBytes(text))).toBe(text)
})

test('control characters, direction marks and stray bytes are spelled out', () => {
  expect(displayPath(toBytes('a\nb\u202ec\udce9💀'))).toBe('a␊b<U+202E>c\\xE9💀')
})
