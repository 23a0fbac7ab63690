// The rows of the graph that are no commits of its history. They lie between the commits' rows and leave their
// numbering alone, so a new stash or a saved file needs no new walk.

interface Place {
  /** The index of the commit whose row comes next. */
  above: number
  /** False for a stash whose own commit is not in the list. It is placed by its date. */
  isJoined: boolean
}

export interface StashRow extends Place {
  kind: 'stash'
  /** Such as `stash@{0}`. */
  name: string
  oid: string
  /** The commit that it was made on, the one of its index, and that of its untracked files if it has any. */
  parents: string[]
  subject: string
  time: number
}

export type AttachedRow = StashRow | (Place & { kind: 'uncommitted' })

/** In all of these, `attached` is sorted by `above`. */
export const rowOfCommit = (attached: readonly AttachedRow[], index: number): number =>
  index + attached.filter(({ above }) => above <= index).length

/** What a row shows: the commit with this index, or else one of the rows above it. */
export function contentOfRow(attached: readonly AttachedRow[], row: number): { index: number; own?: AttachedRow } {
  const before = attached.filter(({ above }, at) => above + at < row).length
  const next = attached[before]
  return { index: row - before, own: next && next.above + before === row ? next : undefined }
}

/** -1 if there is none. */
export function rowOfAttached(attached: readonly AttachedRow[], isIt: (row: AttachedRow) => boolean): number {
  const at = attached.findIndex(isIt)
  return at < 0 ? -1 : attached[at]!.above + at
}

export const stashAmong = (attached: readonly AttachedRow[] | undefined, oid: string | undefined) =>
  attached?.find((row): row is StashRow => row.kind === 'stash' && row.oid === oid)
