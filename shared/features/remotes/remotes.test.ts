import { expect, test } from 'vitest'
import { explainFailure } from '../explain/failures'
import { progressIn } from './progress'
import { SecretFilter, holdsSecret, shownUrl } from './secrets'

const SECRET_URLS = [
  'https://ada:s3cret@host/x.git',
  'https://:s3cret@host/x.git',
  'https://ada:s3cret@more@host/x.git',
  'https://ada:a/s3cret@host/x.git',
  'ftp://ada:s3cret@host/x.git',
  'https://ghp_s3cret@host/x.git',
  'https://s3cret0123456789abcdef0123@host/x.git',
  'https://host/x.git?private_token=s3cret',
]

test.each(SECRET_URLS)('%s is masked wherever the output is cut', (url) => {
  expect(holdsSecret(url)).toBe(true)
  expect(shownUrl(url)).not.toContain('s3cret')
  for (const text of [`fatal: unable to access '${url}': no\n`, url]) {
    for (const pieces of [[...text], ...[...text].map((_, at) => [text.slice(0, at), text.slice(at)])]) {
      const filter = new SecretFilter()
      const shown = pieces.map((piece) => filter.write(piece)).join('') + filter.end()
      expect(shown).toMatch(/:\/\/(\*\*\*@)?host\/x.git/)
      expect(shown).not.toContain('s3cret')
    }
  }
})

test.each([
  'git@host:team/x.git',
  'ssh://git@host:2222/x.git',
  'https://ada@host/x.git',
  'https://host:8443/@team/x.git',
  'http://[::1]:8080/a@b.git',
  'https://organisation-of-2024-x@host/organisation-of-2024-x/_git/x',
  '/srv/a:b@c',
])('%s holds no secret', (url) => expect([holdsSecret(url), shownUrl(url)]).toEqual([false, url]))

test('progress is read from the last meter, in any language', () => {
  const output = 'remote: Counting objects: 100% (9/9), done.\nReceiving objects:  44% (4/9), 1.20 MiB | 2.00 MiB/s\r'
  expect(progressIn(output)).toEqual({ phase: 'Receiving objects', percent: 44, detail: '1.20 MiB | 2.00 MiB/s' })
  expect(progressIn("Réception d'objets :  10% (1/9)\r")).toMatchObject({ phase: "Réception d'objets", percent: 10 })
  expect(progressIn("Cloning into 'x'...\n")).toBeNull()
})

test('a failure in another language is explained by what is not translated, or else quoted', () => {
  const explain = (verb: string, output: string) => explainFailure([{ argv: ['git', '-C', 'a', verb] }], output)
  expect(explain('push', ' ! [zurückgewiesen] main -> main (fetch first)\n').message).toContain('main has commits')
  expect(explain('fetch', 'Schwerwiegend: kein Zugriff: Could not resolve host: nowhere\n').message).toContain(
    'nowhere could not',
  )
  expect(explain('fetch', 'Schwerwiegend: Etwas anderes.\n').message).toBe(
    'git fetch failed: Schwerwiegend: Etwas anderes.',
  )
  expect(explain('commit', 'Connection refused\n')).toBeNull()
})
