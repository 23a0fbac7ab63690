import { expect } from 'vitest'
import { MAX_READ_CHARACTERS, MAX_READ_LINES } from '../../../../shared/features/command/output'
import { Repository } from '../../../session/repository'
import { test } from '../../../testing/fixtures'
import { OutputLines } from './lines'

test('the commits and files in Git’s output are links, and other words are not', async ({ repo }) => {
  repo.commit({ 'src/a b.c': 'needle\n', 'é.txt': '' }, 'A decade of defaced code')
  repo.write({ 'src/a b.c': 'one\nneedle\n' })
  const { engine } = await Repository.openHere(repo.root)
  const linksOf = async (...args: string[]) => {
    const lines = repo.git(...args).split('\n')
    const links = await engine.outputLinks(lines)
    return links.flatMap((each, at) => each.map(({ from, to, target }) => [lines[at].slice(from, to), target]))
  }
  const oid = repo.git('rev-parse', 'HEAD').trim()
  const file = { kind: 'file', path: 'src/a b.c', isChanged: true }
  expect(await linksOf('log', '--oneline', '--stat')).toEqual([
    [oid.slice(0, 7), { kind: 'commit', oid }],
    ['src/a b.c', file],
    ['"\\303\\251.txt"', { kind: 'file', path: '\xc3\xa9.txt', isChanged: false }],
  ])
  expect(await linksOf('diff')).toEqual(Array(4).fill(['src/a b.c', file]))
  expect(await linksOf('grep', '-n', 'needle')).toEqual([['src/a b.c', { ...file, line: 2 }]])
})

function collect(chunks: [string | Buffer, string?][]) {
  const lines = []
  const output = new OutputLines((line) => lines.push(line))
  for (const [chunk, stream = 'stdout'] of chunks) output.write(Buffer.from(chunk), stream)
  output.end()
  return { lines, isCut: output.isCut }
}

test('lines come whole, however the chunks are cut', () => {
  const chunks = [[Buffer.of(0xc3)], ['1%\r99%\r', 'stderr'], [Buffer.of(0xa9, 13, 10)], ['done\n', 'stderr'], ['end']]
  expect(collect(chunks)).toEqual({ lines: ['é\r', 'done', 'end'], isCut: false })
})

test('the output is cut at either limit, and not before', () => {
  expect(collect([['\n'.repeat(MAX_READ_LINES)]]).isCut).toBe(false)
  const many = collect([['\n'.repeat(MAX_READ_LINES + 1)]])
  expect([many.lines.length, many.isCut]).toEqual([MAX_READ_LINES, true])
  const long = collect([['x'.repeat(MAX_READ_CHARACTERS - 1)], ['yz'], ['more\n']])
  expect([long.lines.map(({ length }) => length), long.isCut]).toEqual([[MAX_READ_CHARACTERS], true])
})
