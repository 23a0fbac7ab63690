import { expect, test } from 'vitest'
import { createReader } from './create-reader'
import { serveReads } from '../engine/reads'
import { Random, seeds } from '../testing/random/random'
import { TestRepo } from '../testing/repo'
import { askAboutAll } from './attributes'
import { loadTracked } from './sources'

const FOLDERS = ['', 'a/', 'a/b/', 'A/', 'ab/c/', 'b/a/']
const NAMES = ['x.c', 'X.C', 'x.h', 'c', 'a.c', '[x]', 'é.c', 'two words']
// prettier-ignore
const PATTERNS = [
  '*', '*.c', '*.[ch]', '[!x]*', '[A-Z].*', '?.c', '??.c', 'c', 'X.c', '/x.c', 'a/*', 'A/*.c', 'b/*.c', '*/x.c', '**/x.h', 'a/**',
  'a/**/x.c', '**', 'a', 'a/', '/a/b/c', '[x]', '[x', '!x.c', '#x.c', '[attr]both', 'a**', '"two words"', '\\[x]',
]
const SETTINGS = ['kind', '-kind', '!kind', 'kind=one', 'kind=two', 'both', 'binary', 'other', 'diff=c kind=three']

test('asking about one path of each kind gives what asking about every path does', { timeout: 3_600_000 }, async () => {
  const repo = TestRepo.create()
  repo.commit(Object.fromEntries(FOLDERS.flatMap((folder) => NAMES.map((name) => [folder + name, '']))))
  const serve = serveReads(repo.root)
  let shortcuts = 0
  const reader = createReader((scope, name, args) => {
    if (name === 'attributes' && args[2]) shortcuts++
    return serve(scope, name, args)
  })
  const places = ['.git/info/attributes', ...FOLDERS.map((folder) => `${folder}.gitattributes`)]

  for (const seed of seeds(40)) {
    const random = new Random(seed)
    const line = () => `${random.pick(['', ' '])}${random.pick(PATTERNS)}${random.pick(' \t')}${random.pick(SETTINGS)}`
    const file = () => random.pick(['', '', '\ufeff']) + random.times(1, 3, line).join(random.pick(['\n', '\r\n']))
    repo.write(Object.fromEntries(places.map((place) => [place, random.chance(0.4) ? file() : null])))
    repo.git('config', 'core.ignorecase', String(random.chance(0.3)))
    if (random.chance(0.2)) repo.git('-c', 'core.ignorecase=false', 'add', '-A')

    const { table, attribute } = await loadTracked(reader, false)
    for (const name of ['kind', 'diff'])
      expect(await attribute(name), `seed ${seed}`).toEqual(await askAboutAll(reader, table)(name))
    repo.git('reset', '-q')
  }
  repo.remove()
  expect(shortcuts).toBeGreaterThan(20)
})
