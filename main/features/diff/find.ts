// Find in diff.
import type { DiffRows } from '../../../shared/diff/rows'
import type { FileView, FindMatch, FindQuery, FindResult } from '../../../shared/ipc/diff'
import { lookUp } from '../../../shared/util/look-up'
import type { RepositoryState } from '../../state/state'
import { MAX_READ_ALONE, bulkDiffs } from './bulk'
import type { Job } from './jobs'
import type { SourceFile } from './provider'

const MAX_MATCHES = 10_000
const LINES_PER_STEP = 500

interface Search {
  files: SourceFile[]
  usual: FileView
  own: Record<string, FileView>
  query: FindQuery
}

/** Lower-casing the lines instead would shift the offsets, since some letters get longer by it. */
const patternOf = ({ text, matchCase }: FindQuery) =>
  new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), matchCase ? 'gu' : 'giu')

/** Such a patch reads as it is, so it can be searched without being parsed. */
const isPlainAscii = (patch: string) => !/[^\t\n -~]/.test(patch)

/** Adds to `matches` until there is one too many. */
function* searchRows(file: string, rows: DiffRows, pattern: RegExp, matches: FindMatch[]): Generator<void> {
  let count = 0
  for (const { oldNumber, newNumber, text } of rows.shownLines()) {
    pattern.lastIndex = 0
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const side = newNumber === null ? 'old' : 'new'
      if (matches.push({ file, side, number: (newNumber ?? oldNumber)!, offset: match.index }) > MAX_MATCHES) return
    }
    if (++count % LINES_PER_STEP === 0) yield
  }
}

export async function findInDiff(state: RepositoryState, search: Search, job: Job): Promise<FindResult> {
  const { files, usual, own, query } = search
  const [pattern, matches] = [patternOf(query), [] as FindMatch[]]
  const request = {
    files,
    options: usual.options,
    maxAlone: MAX_READ_ALONE.asked,
    wholeFiles: usual.expansion.wholeFile,
    ownOptions: (key: string) =>
      (lookUp(own, key) ?? (usual.expansion.context.length > 0 ? usual : undefined))?.options,
  }
  let unsearched = 0
  for await (const diff of bulkDiffs(state, request, job)) {
    if (diff.kind === 'unread') unsearched++
    const rows =
      diff.kind === 'loaded'
        ? diff.loaded.rows?.expanded((lookUp(own, diff.key) ?? usual).expansion)
        : diff.kind === 'patch' && (diff.text.search(pattern) >= 0 || !isPlainAscii(diff.text)) && diff.rows()
    if (rows) await job.finish(searchRows(diff.key, rows, pattern, matches))
    if (matches.length > MAX_MATCHES) return { matches: matches.slice(0, MAX_MATCHES), isCut: true, unsearched }
  }
  return { matches, isCut: false, unsearched }
}
