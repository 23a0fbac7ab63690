import type { Random } from './random'

const PLAIN_NAMES = ['a', 'b', 'ab', 'A', 'foo', 'Foo', 'foob', 'bar', 'a.c', 'b.c', 'B.C', 'a.b.c', 'a-b', 'a0', '.x']
// prettier-ignore
const AWKWARD_NAMES = [
  'f*', '*', '**', '?', 'a?', 'foo[b]', '[', ']', '[a]', 'a\\b', '\\', 'a b', ' ', '-a', ':', ':a', ':(glob)a', '!a', '^',
  'é.c', 'É.c', '日', "it's", '"q"', 'a\nb', 'a\tb', '\v', '\r', '{a,b}', '$a', '#', '...', 'x\udce9', '\udcff.c',
]
// prettier-ignore
const WILDCARDS = [
  '*', '*', '*', '**', '**', '***', '**/', '/**', '/**/', '?', '??', '[a-c]', '[!a]', '[^a-z]', '[A-Z]', '[A]', '[ab]', '[]]',
  '[]-a]', '[!]]', '[a-]', '[-a]', '[c-a]', '[a-c-f]', '[\\]]', '[a\\-c]', '[+-\\a]', '[/]', '[.-0]', '[é]', '[[]', '[[:a]',
  '[[:]', '[[::]]', '[[:nope:]]', '[a-[:alpha:]]', '[[:digit:]-a]', '[', '[a-', '[!', '\\', '\\*', '\\a', '\\A', '**\\/',
  ...'alnum alpha blank cntrl digit graph lower print punct space upper xdigit'.split(' ').map((name) => `[[:${name}:]]`),
]
const ATTRIBUTE_TESTS = ['tag', '-tag', '!tag', 'kind=one', 'kind=t\\,wo', 'tag kind=one', '!kind', 'macro', ' ']
const BAD_MAGIC = ['nope', 'attr', 'attr:', 'attr:a=b.c', 'attr:--a', 'attr:a,attr:b', 'GLOB', 'attr:-a=b', 'top\\']

export const ATTRIBUTES = '[attr]macro tag kind=one\n*.c tag\nb* -tag\nfoo* kind=t,wo\n/a/** macro\nbar !tag\n'

export function randomPath(random: Random, awkwardness = 0.3) {
  return random.times(1, 3, () => random.pick(random.chance(awkwardness) ? AWKWARD_NAMES : PLAIN_NAMES)).join('/')
}

/** Random paths, none of which is a parent folder of another. */
export function randomTree(random: Random, size: number, awkwardness?: number) {
  const paths = [...new Set(random.times(size, size, () => randomPath(random, awkwardness)))]
  return paths.filter((path) => !paths.some((other) => other.startsWith(`${path}/`)))
}

/** Starts from a real path, since patterns made from nothing seldom match. */
function randomBody(random: Random, paths: string[], folder: string) {
  const path = random.chance(0.93) ? random.pick(paths) : randomPath(random)
  const relative = path.startsWith(folder) ? path.slice(folder.length) : folder.replace(/[^/]+/g, '..') + path
  const segments = relative.split('/')
  const characters = [...segments.slice(0, random.chance(0.6) ? undefined : random.int(1, segments.length)).join('/')]

  for (let edits = random.pick([0, 0, 1, 1, 1, 2, 3]); edits > 0; edits--) {
    const at = random.int(0, characters.length)
    const wildcard = random.pick(random.chance(0.5) ? WILDCARDS.slice(0, 11) : WILDCARDS)
    if (random.chance(0.1)) characters.splice(at, 1, characters[at]?.toUpperCase() ?? '')
    else characters.splice(at, wildcard.includes('*') ? random.int(0, 6) : random.int(0, 1), wildcard)
  }
  let body = characters.join('').replace(/\p{Cs}/gu, '?')
  if (random.chance(0.08)) body += random.pick(['/', '/', '/.', '/..', '//', '/x', '/*'])
  if (random.chance(0.08)) body = random.pick(['./', './', '../', 'a/../', './/']) + body
  return random.chance(0.05) ? random.pick(['.', '..', './', '*', '**', '']) : body
}

function randomMagic(random: Random) {
  if (random.chance(0.45)) return ''
  if (random.chance(0.25)) return random.pick([':!', ':^', ':/', ':/!', ':!/:', '::', ':', ':!', ':-'])
  const words = [
    ...random.some(['glob'], 0.5),
    ...random.some(['icase', 'exclude'], 0.25),
    ...random.some(['top', 'literal', `attr:${random.pick(ATTRIBUTE_TESTS)}`], 0.12),
    ...random.some(['', random.pick(BAD_MAGIC)], 0.015),
  ]
  return `:(${words.join(',')}${random.chance(0.01) ? '' : ')'}`
}

export function randomElement(random: Random, paths: string[], folder: string, root: string) {
  const magic = randomMagic(random)
  if (random.chance(0.04)) return `${magic}${root}/${randomBody(random, paths, '')}`
  return magic + randomBody(random, paths, /top|\//.test(magic) ? '' : folder)
}
