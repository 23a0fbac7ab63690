import type { Action } from '../../model/action'
import type { RefLabel } from '../history/commits'
import type { GraphRow } from '../history/lanes'

export type Area = 'worktree' | 'index' | 'head' | 'outside'

export const AREA_NAMES = { worktree: 'Working tree', index: 'Index', head: 'HEAD' } as const

/**
 * Something that moves from one area to another. If `to` is null it is deleted, and if `to` is `from` it changes in
 * place.
 */
export interface Flow {
  from: Area
  to: Area | null
  /** Such as "3 files". */
  what: string
}

export interface Picture {
  sentence: string
  /** What becomes of each area, in a word or two; null if it stays as it is. */
  effects: Record<keyof typeof AREA_NAMES, string | null>
  /** The name of whatever else is involved: another commit, the stash, a remote. */
  outside: string | null
  flows: Flow[]
}

export interface GraphLine {
  key: string
  graph: GraphRow
  subject: string
  labels: RefLabel[]
  /** A `gap` stands for several commits. A `left` commit is on no branch afterwards. An `old` one is rewritten, yet a branch stays on it. */
  kind: 'kept' | 'new' | 'left' | 'old' | 'gap'
  isMerge: boolean
  hasOlder: boolean
}

export interface Graphs {
  /** Newest first. */
  before: GraphLine[]
  after: GraphLine[]
  /** The plan rewrites commits that several branches have. `after` then leaves out the old commits that no branch keeps. */
  isStack: boolean
}

/** Another way to write a command. */
export interface Spelling {
  action: Action
  shell: string
  /** How this command's effect would differ in the repository as it is now. Null if it is the same. */
  difference: string | null
  /** How the two commands differ in general. */
  caveat: string
}
