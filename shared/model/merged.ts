/**
 * How commits came into another branch. `merged`: it has these very commits. `rebased`: it has a copy of each.
 * `squashed`: some of them are one commit there. `same-files`: no commit matches, but it has each changed file as it is here.
 */
export type MergedHow = 'merged' | 'rebased' | 'squashed' | 'same-files'

/** How much of a branch's work a target has. */
export interface Merged {
  /** Null unless the target has all of it. */
  how: MergedHow | null
  /** The newest commit, along first parents, that the target lacks but whose work it has, with that of all before it. */
  upTo: string | null
  /** The target's commit that brought in `upTo`, if one did. */
  as: string | null
  /** How many commits the target lacks, not counting `upTo` and those before it. */
  unmerged: number
  /** More than `upTo` came into the target, but was taken back there, in whole or in part. */
  isReverted: boolean
}
