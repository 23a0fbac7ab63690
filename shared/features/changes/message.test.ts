import { expect, test } from 'vitest'
import { isOnlyTemplate, rewrap, trailerBeingTyped, withoutComments } from './message'
import { withTrailers } from './trailers'

const LONG = 'word '.repeat(20).trim()

test('prose is wrapped at 72, and wrapping again changes nothing', () => {
  const wrapped = rewrap(`${LONG}\n\n${LONG}\nshort\n`)
  expect(wrapped).toBe(`${LONG}\n\n${'word '.repeat(14).trim()}\n${'word '.repeat(6)}short\n`)
  expect(rewrap(wrapped)).toBe(wrapped)
})

test.for([
  `- ${LONG}\nmore\n- two\n1. three`,
  `    ${LONG}\n\tcode`,
  `\`\`\`\n${LONG}\n\nshort\nlines\n\`\`\``,
  `> ${LONG}\n> quoted`,
  `https://example.com/${'x'.repeat(90)}`,
  `Fixes: ${LONG}\nCo-authored-by: Ann <ann@example.com>\n`,
])('rewrapping leaves %j', (body) => {
  expect(rewrap(`Subject\n\n${body}`)).toBe(`Subject\n\n${body}`)
})

test('wrapping starts no line with a word that reads as a comment', () => {
  expect(rewrap(`Subject\n\n${'x'.repeat(71)} #41 next`)).toBe(`Subject\n\n${'x'.repeat(71)} #41\nnext`)
})

test('only the comments of the template are dropped, and the template alone is no message', () => {
  const setup = { template: 'area: \n\n# Why?', comments: ['# Why?'], problem: null, hasHook: false, signs: false }
  expect(withoutComments('# Why?\n#41 Fix\n\n# Mine\n# Why?', setup.comments)).toBe('#41 Fix\n\n# Mine')
  expect(['area:\n', 'area: Fix'].map((message) => isOnlyTemplate(message, setup))).toEqual([true, false])
})

test('a trailer joins the others, once', () => {
  expect(withTrailers('C: d', ['A: b', 'a:  B'], { isBody: true })).toBe('C: d\nA: b')
  expect(withTrailers('S\n\n[fixed up]\nSigned-off-by: C', ['A: b'])).toBe('S\n\n[fixed up]\nSigned-off-by: C\nA: b')
  expect(withTrailers('ui: Subject', ['A: b'])).toBe('ui: Subject\n\nA: b')
  expect(withTrailers('Subject\n\nC: d\n', ['A: b'])).toBe('Subject\n\nC: d\nA: b')
  expect(withTrailers('Subject\n\nA: b', ['A: b'])).toBe('Subject\n\nA: b')
})

test('a trailer is completed only where one can start', () => {
  const typed = ['Co', 'Subject\n\nProse\nCo', 'Subject\n\nCo', 'Subject\n\nA: b\nCc: an']
  expect(typed.map((text) => trailerBeingTyped(text, text.length))).toEqual([null, null, 'Co', 'Cc: an'])
})
