import { loadTracked } from '../../main/engine/sources'
import { createReader, serveReads } from '../../main/reader'
import type { TestRepo } from '../../main/testing/repo'
import { matchPathspec } from '../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../shared/pathspec/parse'
import { lsFilesMs, median, medianMs } from './measure'

// prettier-ignore
const PATHSPECS = [
  '*.c', '*.rst', '*/Makefile', '*usb*', 'drivers/net', 'fs/', 'drivers/*.h', 'arch/*/Kconfig', '**/Kconfig', '*.[ch]',
  ':(glob)**/*.dts', ':(glob)drivers/**/Makefile', ':(glob)arch/*/*/*.c', ':(icase)*makefile', ':(icase)documentation',
  ':!*.c', 'drivers :!drivers/gpu :!*.h', ':(attr:diff=cpp)', ':(attr:diff=cpp)fs', '*.c *.h *.S Documentation',
].map((line) => line.split(' '))

/** Each run parses and matches afresh on the loaded path list. */
export async function benchMatching(repo: TestRepo) {
  const source = await loadTracked(createReader(serveReads(repo.root)), false)
  const attributeMs = await medianMs(1, () => source.attribute('diff'))
  const rows = []
  for (const elements of PATHSPECS) {
    const match = async () => (await matchPathspec(source, parsePathspec(elements, AT_TOP))).positions().length
    const files = await match()
    if (files !== repo.git('ls-files', '-z', '--', ...elements).split('\0').length - 1)
      throw new Error(`Git disagrees on ${elements}`)
    const [engine, git] = [await medianMs(9, match), await lsFilesMs(repo.root, elements)]
    rows.push({ pathspec: elements.join(' '), files, engine, git, ratio: engine / git })
  }
  const round = (value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value)
  console.table(rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, round(value)]))))
  const of = (key: string) => round(median(rows.map((row) => row[key])))
  console.log(
    `${source.table.size} paths. Median: engine ${of('engine')} ms, git ls-files ${of('git')} ms, ratio ${of('ratio')};`,
    `worst ratio ${round(Math.max(...rows.map(({ ratio }) => ratio)))}. Loading one attribute: ${Math.round(attributeMs)} ms, once.`,
  )
}
