import type { Comparison } from '../../../shared/diff/diff'
import type { DiffOptions } from '../../../shared/diff/options'
import { diffArguments } from '../../state/diff/rules'
import { loadDiff, type LoadedDiff } from '../../state/diffs'
import type { RepositoryState } from '../../state/state'
import { batchFileOf, patchInBatch } from './batches'
import type { DiffContent } from './provider'

async function batchedPatchOf(state: RepositoryState, comparison: Comparison, options: DiffOptions) {
  const file = await batchFileOf(state, comparison, options)
  return (file && (await patchInBatch(state, file, await diffArguments(state, options)))) ?? undefined
}

/** One file's diff. Its patch is read with those of the other files that are wanted now, unless it is known already. */
export function loadContent(
  state: RepositoryState,
  content: DiffContent,
  options: DiffOptions,
  isWanted?: () => boolean,
): Promise<LoadedDiff> {
  const { comparison } = content
  if (!comparison) return content.load(options)
  return loadDiff(state, comparison, options, isWanted, () => batchedPatchOf(state, comparison, options))
}
