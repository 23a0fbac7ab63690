import { expect, test } from 'vitest'
import { externalLink, withLinks } from './links'

test.each([
  'file:///etc/passwd',
  'smb://example.com/share',
  'javascript:alert(1)',
  '--help',
  'https://example.com@other.example/',
  'https://example.com\\@other.example/',
  'https://example.com/a b',
  'https://ex\u0430mple.com/',
  'https:///example.com',
  'mailto:a@example.com?attach=/etc/passwd',
])('%j is not opened', (address) => {
  expect(externalLink(address)).toBeNull()
})

test('links are found in prose, without the punctuation around them', () => {
  const text =
    'See https://example.com/r/1@x. (Or <http://example.com/a_(b)>, [https://example.com], mailto:a@example.com) ftp://c'
  const pieces = withLinks(text)
  expect(pieces.map(({ text }) => text).join('')).toBe(text)
  expect(pieces.filter(({ isLink }) => isLink).map(({ text }) => text)).toEqual([
    'https://example.com/r/1@x',
    'http://example.com/a_(b)',
    'https://example.com',
    'mailto:a@example.com',
  ])
})
