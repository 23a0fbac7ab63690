import type { Comparison, DiffSide } from '../../shared/diff/diff'
import { DEFAULT_DIFF_OPTIONS, type DiffOptions } from '../../shared/diff/options'
import { isSubmodule } from '../../shared/model/entry'
import type { Section } from '../../shared/model/listing'
import { sizedCache } from '../../shared/util/memo'
import { CancelledError } from '../../shared/util/problem'
import { compare } from './diff/compare'
import type { KnownPatch } from './diff/convert'
import type { LoadedDiff } from './diff/from-patch'
import { diffSettingsIn, rulesFor } from './diff/rules'
import { perRepository, perState, type RepositoryState } from './state'

export type { LoadedDiff }

const KEPT = { count: 300, size: 64 * 2 ** 20 }
/** Roughly what a line of a patch takes in memory, with its rows. */
const BYTES_PER_LINE = 200
/** A side that has been through a schema has its fields in another order, and must give the same key. */
const SIDE_FIELDS = ['kind', 'oid', 'mode', 'scope', 'path', 'content']

/** The two sides to compare for a file in the staged or the unstaged section. */
export function comparisonOf(state: RepositoryState, section: Section, path: Comparison['path']): Comparison {
  const status = state.status(path)
  const entries = state.entries(path)
  const entry = entries.find(({ stage, intentToAdd }) => stage % 2 === 0 && !intentToAdd)
  const inIndex: DiffSide = entry ? { kind: 'blob', oid: entry.oid, mode: entry.mode } : null
  if (section === 'staged') {
    const head = state.status(state.renamedFrom(status) ?? path)?.head
    return { path, from: status?.staged ? (head ? { kind: 'blob', ...head } : null) : inIndex, to: inIndex }
  }
  const isAbsent = status?.unstaged === 'D' || state.isSkippedAt(state.positionOf(path))
  return { path, from: inIndex, to: isAbsent ? (status ? null : inIndex) : { kind: 'disk', path } }
}

function sizeOf({ diff: { body }, patch, sides }: LoadedDiff): number {
  if (body.kind === 'image') return (body.from?.length ?? 0) + (body.to?.length ?? 0)
  const contents = (sides?.old?.content.length ?? 0) + (sides?.new?.content.length ?? 0)
  return contents + (patch?.lines.length ?? 0) * BYTES_PER_LINE
}

const newCache = () => sizedCache(KEPT, sizeOf)
const keptInState = perState(newCache)
const keptInRepository = perRepository(newCache)

async function loadOnce(
  state: RepositoryState,
  comparison: Comparison,
  options: DiffOptions,
  knownPatch?: KnownPatch,
): Promise<LoadedDiff> {
  const [[rules], config] = await Promise.all([rulesFor(state, [comparison.path]), state.config()])
  const { path, from, to } = comparison
  const key = JSON.stringify(
    [path, from, to, options.ignoreWhitespace, options.encoding, options.showLarge, options.skipsTextconv],
    SIDE_FIELDS,
  )
  const load = () => compare(state, comparison, rules!, options, knownPatch)
  // An object of Git LFS, or a submodule's commit, may be fetched at any time.
  const isLasting = !rules!.isLfs && [from, to].every((side) => !side || (side.kind === 'blob' && !isSubmodule(side)))
  if (!isLasting) return keptInState(state)(key, load)
  return keptInRepository(state)(key + JSON.stringify([rules, diffSettingsIn(config)]), load)
}

/** Several callers can share one read. If one of them cancels it, the others read again as long as `isWanted`. */
export async function loadDiff(
  state: RepositoryState,
  comparison: Comparison,
  options = DEFAULT_DIFF_OPTIONS,
  isWanted = () => true,
  knownPatch?: KnownPatch,
): Promise<LoadedDiff> {
  for (;;) {
    try {
      const loaded = await loadOnce(state, comparison, { ...options, showLarge: false }, knownPatch)
      return options.showLarge && loaded.diff.body.kind === 'large'
        ? await loadOnce(state, comparison, options)
        : loaded
    } catch (error) {
      if (!(error instanceof CancelledError) || !isWanted()) throw error
    }
  }
}
