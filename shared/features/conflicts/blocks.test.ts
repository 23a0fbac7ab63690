import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { bufferOf, bytesOf } from '../../../main/fs/buffers'
import { test } from '../../../main/testing/fixtures'
import { Random, seeds } from '../../../main/testing/random/random'
import { toBytes } from '../../util/bytes'
import { findBlocks, sourcesOf, takeFrom } from './blocks'
import { locateBlocks, withBases } from './locate'
import { decodeFile, encodeFile, linesIn } from './text'

const STAGES = ['ours', 'base', 'theirs']

function open(content, versions = {}, markerSize = 7) {
  const { text, format } = decodeFile(content)
  const sources = sourcesOf(
    { content, markerSize, versions: { ours: null, base: null, theirs: null, ...versions } },
    format,
  )
  const { blocks, strays } = findBlocks(text, sources)
  const take = (...stages) =>
    encodeFile(
      withBases(text, blocks, sources).reduceRight(
        (result, block) =>
          result.slice(0, block.from) + takeFrom(text, block, stages, sources) + result.slice(block.to),
        text,
      ),
      format,
    )
  return { text, format, sources, blocks, strays, take }
}

function merger(repo, versions) {
  for (const stage of STAGES) writeFileSync(repo.path(stage), bufferOf(versions[stage]))
  return (options, files = STAGES) =>
    bytesOf(spawnSync('git', ['merge-file', '-p', ...options, ...files], { cwd: repo.root }).stdout)
}

function randomVersions(random: Random) {
  const ends = random.pick([['\n'], ['\n'], ['\r\n'], ['\n', '\r\n']])
  const accent = random.pick([['e'], ['\xe9'], [toBytes('é')], ['\xe9', toBytes('€')]])
  const line = () =>
    (random.chance(0.2)
      ? random.pick(['', '}', '=======', '<< x'])
      : `caf${random.pick(accent)} ${random.int(0, 999)}`) + random.pick(ends)
  const base = random.times(0, 24, line)
  const edit = () => [
    ...base.flatMap((each) => (random.chance(0.15) ? random.times(0, 2, line) : each)),
    ...random.times(0, 1, line),
  ]
  const [bom, mayLackNewline] = [random.chance(0.2) && accent[0] !== '\xe9' ? '\xef\xbb\xbf' : '', random.chance(0.4)]
  const file = (lines) => bom + lines.join('').replace(mayLackNewline && random.chance(0.6) ? /\r?\n$/ : /$/, '')
  return { base: file(base), ours: file(edit()), theirs: file(edit()) }
}

test(
  'taking blocks gives what git merge-file gives with --ours, --theirs and --union',
  { timeout: 3_600_000 },
  ({ repo }) => {
    const styles = [
      [],
      ['--diff3'],
      ...(repo.tryGit(['merge-file', '-h']).stdout.includes('zdiff3') ? [['--zdiff3']] : []),
    ]
    let blocksSeen = 0
    for (const seed of seeds(100)) {
      const random = new Random(seed)
      const versions = randomVersions(random)
      const merge = merger(repo, versions)
      const style = random.pick(styles)
      const markerSize = random.pick([7, 7, 3, 12])
      const content = merge([...style, `--marker-size=${markerSize}`])
      const { text, format, blocks, strays, take } = open(content, versions, markerSize)
      const about = `seed ${seed}: ${JSON.stringify(content)}`
      blocksSeen += blocks.length
      expect(encodeFile(text, format), about).toBe(content)
      expect(strays, about).toEqual([])
      expect(take('ours'), about).toBe(merge([...style, '--ours']))
      expect(take('theirs'), about).toBe(merge([...style, '--theirs']))
      expect(take('ours', 'theirs'), about).toBe(merge([...style, '--union']))
    }
    expect(blocksSeen).toBeGreaterThan(50)
  },
)

test('the base that is found for a block is the one that diff3 would have written', ({ repo }) => {
  for (const seed of seeds(40)) {
    const random = new Random(seed)
    const base = Array.from({ length: 40 }, (_, at) => `line ${at}\n`)
    const edit = (side) =>
      base
        .flatMap((line) => (random.chance(0.2) ? random.times(0, 2, () => `${side} ${random.next()}\n`) : line))
        .join('')
    const versions = { base: base.join(''), ours: edit('ours'), theirs: edit('theirs') }
    const diff3 = merger(repo, versions)(['--diff3'])
    const plain = open(diff3.replace(/^\|{7}[^]*?(?=^={7})/gm, ''), versions)
    expect(plain.take('base'), `seed ${seed}`).toBe(open(diff3, versions).take('base'))
    const linesOf = ({ from, to }) => linesIn(versions.theirs).slice(from, to).join('')
    expect(locateBlocks(plain.text, plain.blocks, 'theirs', plain.sources).map(linesOf)).toEqual(
      plain.blocks.map(({ theirs }) => theirs),
    )
  }
})

const BLOCK = '<<<<<<< HEAD\nmine\n=======\nyours\n>>>>>>> topic\n'

test('markers of an earlier merge inside a block are its text', () => {
  const inner = BLOCK.replace(/^([<=>])\1{6}/gm, '$1$1$&')
  const { blocks, strays } = open(`<<<<<<< a\n1\n||||||| b\n${inner}=======\n2\n>>>>>>> c\n`)
  expect([blocks, strays]).toMatchObject([[{ ours: '1\n', base: inner, theirs: '2\n' }], []])
})

test('an example of a conflict that the file always had is not a conflict', () => {
  expect(open(BLOCK, { base: `Like this:\n${BLOCK}` }).blocks).toEqual([])
  expect(open(BLOCK, { theirs: BLOCK }, 32).blocks).toEqual([])
  expect(open(BLOCK, {}, 32).blocks).toHaveLength(1)
})

test('what is left of a block that was half edited is counted, and the next block is still found', () => {
  const { blocks, strays } = open(`<<<<<<< HEAD\nkept\n${BLOCK}=======\n`)
  expect([blocks.length, strays.map(({ sign }) => sign)]).toEqual([1, ['<', '=']])
})

test.for([
  ['UTF-16LE with a mark', (text) => bytesOf(Buffer.from(`\ufeff${text}`, 'utf16le'))],
  ['UTF-16BE without one', (text) => bytesOf(Buffer.from(text, 'utf16le').swap16())],
  ['a mark before the first marker', (text) => toBytes(`\ufeff${text}`)],
  ['carriage returns alone', (text) => toBytes(text.replaceAll('\n', '\r'))],
])('a file in %s is resolved in that form', ([, save]) => {
  expect(open(save(`${BLOCK}é 😀\n`)).take('theirs', 'ours')).toBe(save('yours\nmine\né 😀\n'))
})

test('a character that a Latin-1 file cannot hold is refused, with its line', () => {
  const { text, format } = open('caf\xe9\n')
  expect(encodeFile(`${text}ü`, format)).toBe('caf\xe9\n\xfc')
  expect(() => encodeFile(`${text}€`, format)).toThrow('Line 2 has the character €')
})
