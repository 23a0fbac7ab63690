import { useMemo } from 'react'
import {
  contentOfRow,
  rowOfAttached,
  rowOfCommit,
  type AttachedRow,
} from '../../../../shared/features/history/attached'
import type { CommitRow } from '../../../../shared/features/history/commits'
import type { Rows } from '../../../ui/rows'
import type { SelectedCommit } from '../store'

export interface ListRow {
  /** The row's commit, or the one that comes below its `own` content. */
  commit: CommitRow
  index: number
  own?: AttachedRow
}

/** The commits' rows, with those of stashes and of uncommitted changes between them. */
export function useListRows(commits: Rows<CommitRow>, attached: AttachedRow[]): Rows<ListRow> {
  return useMemo(() => {
    const rowWith = (row: number, commit?: CommitRow) => commit && { commit, ...contentOfRow(attached, row) }
    return {
      count: commits.count + attached.length,
      peek: (row) => rowWith(row, commits.peek(contentOfRow(attached, row).index)),
      get: async (row) => rowWith(row, await commits.get(contentOfRow(attached, row).index)),
    }
  }, [commits, attached])
}

/** The row that has the keyboard focus, or -1. */
export function activeRow(attached: AttachedRow[], selected: SelectedCommit[], showsUncommitted: boolean): number {
  const last = selected.at(-1)
  if (last && last.index >= 0) return rowOfCommit(attached, last.index)
  return rowOfAttached(attached, (row) => (row.kind === 'stash' ? row.oid === last?.oid : !last && showsUncommitted))
}
