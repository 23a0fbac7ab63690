import { loadTracked } from '../../main/state/sources'
import { createReader } from '../../main/state/create-reader'
import { serveReads } from '../../main/engine/reads'
import type { TestRepo } from '../../main/testing/repo'
import { toBytes } from '../../shared/util/bytes'
import { literalElement } from '../../shared/pathspec/literal'
import { matchPathspec } from '../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../shared/pathspec/parse'
import { gitMs, inTurns, median, timed, type Pair } from './measure'
import { report } from './report'
import { trackedIn } from './repositories'

// prettier-ignore
const PATHSPECS = [
  '*.c', '*.rst', '*/Makefile', '*usb*', 'drivers/net', 'fs/', 'drivers/*.h', 'arch/*/Kconfig', '**/Kconfig', '*.[ch]',
  ':(glob)**/*.dts', ':(glob)drivers/**/Makefile', ':(glob)arch/*/*/*.c', ':(icase)*makefile', ':(icase)documentation',
  ':!*.c', 'drivers :!drivers/gpu :!*.h', ':(attr:diff=cpp)', ':(attr:diff=cpp)fs', '*.c *.h *.S Documentation',
].map((line) => line.split(' '))

const NAMES = 10_000

/** Each run parses and matches afresh on the loaded path list, and its count is checked against Git's. */
export async function benchMatching(repo: TestRepo) {
  const source = await loadTracked(createReader(serveReads(repo.root)), false)
  const count = async (elements) => (await matchPathspec(source, parsePathspec(elements, AT_TOP))).positions().length
  const loading = await timed(() => source.attribute('diff'))

  const pairs: Pair[] = []
  for (const elements of PATHSPECS) {
    if ((await count(elements)) !== repo.git('ls-files', '-z', '--', ...elements).split('\0').length - 1)
      throw new Error(`Git disagrees on ${elements}`)
    const git = () => gitMs(repo.root, ['ls-files', '--', ...elements])
    const runs = await inTurns(5, () => timed(() => count(elements)), git)
    pairs.push([median(runs.map(([ours]) => ours)), median(runs.map(([, beside]) => beside))])
  }
  report(`a fresh pathspec on ${source.table.size} paths`, pairs, { median: 0.1, worst: 0.5 })
  const withAttribute = await gitMs(repo.root, ['ls-files', '--', ':(attr:diff=cpp)'])
  report('loading an attribute, at its first use', [[loading, withAttribute]], {})

  const all = trackedIn(repo)
  const names = all.filter((_, at) => at % Math.max(1, Math.floor(all.length / NAMES)) === 0).slice(0, NAMES)
  const matchNames = async () => {
    const found = await count(names.map((name) => literalElement(toBytes(name))))
    if (found !== names.length) throw new Error(`${names.length} names matched ${found} files.`)
  }
  const listNames = () => gitMs(repo.root, ['--literal-pathspecs', 'ls-files', '--', ...names])
  report(`matching ${names.length} names`, await inTurns(3, () => timed(matchNames), listNames), { median: 0.02 })
}
