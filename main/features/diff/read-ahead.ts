// A list of files takes a while to reach the page and to be laid out. Meanwhile the engine reads its first screen.
import type { Comparison } from '../../../shared/diff/diff'
import { DEFAULT_DIFF_OPTIONS, type DiffOptions } from '../../../shared/diff/options'
import { MAX_FILES_IN_ONE_SCROLL } from '../../../shared/ipc/diff'
import { diffArguments, rulesFor } from '../../state/diff/rules'
import { perRepository, type RepositoryState } from '../../state/state'
import { batchFileOf, patchInBatch } from './batches'
import { areGenerated } from './generated'
import { loadContent } from './load'

/** As many as a tall window can show. */
const FIRST_FILES = 10

const likelyOptionsIn = perRepository(() => ({ ...DEFAULT_DIFF_OPTIONS }))

/** The viewer is likely to treat whitespace in the next file as it did in the last. */
export function noteOptions(state: RepositoryState, { ignoreWhitespace }: DiffOptions): void {
  likelyOptionsIn(state).ignoreWhitespace = ignoreWhitespace
}

/** Reads only small, plain files, since nothing stops it. A failure is left to the call that asks for the file. */
export function readAhead(state: RepositoryState, files: readonly Comparison[]): void {
  const options = { ...likelyOptionsIn(state) }
  const read = async ({ path, from, to }: Comparison) => {
    const comparison = { path, from, to }
    const [file, args] = await Promise.all([batchFileOf(state, comparison, options), diffArguments(state, options)])
    if (file) await Promise.all([patchInBatch(state, file, args), loadContent(state, { comparison }, options)])
  }
  const paths = files.length > MAX_FILES_IN_ONE_SCROLL ? [] : files.map(({ path }) => path)
  const first = files.slice(0, FIRST_FILES)
  // The first files take two more rounds of Git, and the marks of all files only one, so the marks start second.
  const marks = rulesFor(
    state,
    first.map(({ path }) => path),
  ).then(() => areGenerated(state, paths))
  void Promise.allSettled([...first.map(read), marks])
}
