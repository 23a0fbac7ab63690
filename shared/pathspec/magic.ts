import { PathspecError } from './error'

const MAGIC_WORDS = ['top', 'literal', 'glob', 'icase', 'exclude'] as const
export type MagicWord = (typeof MAGIC_WORDS)[number]

/** Set is true, unset is false, and unspecified is null. */
export type AttributeValue = string | boolean | null

interface AttributeTest {
  name: string
  value: AttributeValue
}

/** An element as it is written, before global modes and the current folder apply. */
export interface WrittenElement {
  /** Each word in its long form, `attr:...` included. */
  words: string[]
  attributes: AttributeTest[]
  body: string
}

const SHORT_FORMS: Record<string, MagicWord> = { '/': 'top', '!': 'exclude', '^': 'exclude' }
const WITHOUT_EFFECT = ['', 'attr']
const RESERVED_FOR_MAGIC = '"#%&\',-;<=>@_`~'

function parseAttributeValue(raw: string, element: string, start: number): string {
  let value = ''
  for (let at = 0; at < raw.length; at++) {
    if (raw[at] === '\\' && ++at === raw.length) {
      throw new PathspecError('An attribute value cannot end with a backslash', element, start + at - 1)
    }
    if (!/[\w,-]/.test(raw[at]!)) {
      throw new PathspecError(`An attribute value cannot hold '${raw[at]}'`, element, start + at)
    }
    value += raw[at]
  }
  return value
}

function parseAttributeTest(test: string, element: string, start: number): AttributeTest {
  const equals = test.indexOf('=')
  let parsed: AttributeTest = { name: test, value: true }
  if (test[0] === '!' || test[0] === '-') parsed = { name: test.slice(1), value: test[0] === '-' ? false : null }
  else if (equals >= 0) {
    const value = parseAttributeValue(test.slice(equals + 1), element, start + equals + 1)
    parsed = { name: test.slice(0, equals), value }
  }
  if (!/^[\w.][\w.-]*$/.test(parsed.name)) {
    throw new PathspecError(`'${parsed.name}' is not a valid attribute name`, element, start)
  }
  return parsed
}

function parseAttributeTests(list: string, element: string, start: number): AttributeTest[] {
  if (list === '') throw new PathspecError("'attr:' needs at least one attribute", element, start)
  return [...list.matchAll(/[^ ]+/g)].map((test) => parseAttributeTest(test[0], element, start + test.index))
}

function endOfWord(element: string, start: number): number {
  let at = start
  while (at < element.length && element[at] !== ',' && element[at] !== ')') at += element[at] === '\\' ? 2 : 1
  return Math.min(at, element.length)
}

function parseLongForm(element: string): WrittenElement {
  const words: string[] = []
  let attributes: AttributeTest[] | undefined
  for (let start = 2; ;) {
    const end = endOfWord(element, start)
    if (end === element.length) throw new PathspecError("The magic is not closed with ')'", element, end)
    const word = element.slice(start, end)
    if (word.startsWith('attr:')) {
      if (attributes)
        throw new PathspecError("Only one 'attr:' is allowed; list attributes with spaces", element, start)
      attributes = parseAttributeTests(word.slice(5), element, start + 5)
    } else if (!WITHOUT_EFFECT.includes(word) && !MAGIC_WORDS.some((known) => known === word)) {
      throw new PathspecError(`'${word}' is not a magic word; use ${MAGIC_WORDS.join(', ')} or attr:`, element, start)
    }
    if (word !== '') words.push(word)
    if (element[end] === ')') return { words, attributes: attributes ?? [], body: element.slice(end + 1) }
    start = end + 1
  }
}

function parseShortForm(element: string): WrittenElement {
  const words: string[] = []
  let at = 1
  for (; at < element.length; at++) {
    const sign = element[at]!
    if (RESERVED_FOR_MAGIC.includes(sign)) {
      throw new PathspecError(`'${sign}' is not a magic sign; put ':' before it to end the magic`, element, at)
    }
    const word = SHORT_FORMS[sign]
    if (!word) break
    words.push(word)
  }
  return { words, attributes: [], body: element.slice(element[at] === ':' ? at + 1 : at) }
}

export function parseMagic(element: string): WrittenElement {
  if (!element.startsWith(':')) return { words: [], attributes: [], body: element }
  return element[1] === '(' ? parseLongForm(element) : parseShortForm(element)
}

export function spellElement(words: readonly string[], body: string): string {
  if (words.join() === 'exclude' && /^[A-Za-z0-9.*]/.test(body)) return `:!${body}`
  if (words.length > 0) return `:(${[...new Set(words)].join(',')})${body}`
  return body.startsWith(':') ? `./${body}` : body
}
