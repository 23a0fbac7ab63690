import type { Merged } from '../../model/merged'
import { shortOid } from '../../model/entry'
import { visible } from '../../util/bytes'
import { countOf } from '../../util/wording'

/** A local branch, and how much of its work another branch has. */
export interface JudgedBranch {
  name: string
  oid: string
  /** The branch that `merged` is about. */
  target: { name: string; oid: string }
  merged: Merged
  /** The name of its upstream, if that no longer exists. */
  goneUpstream: string | null
  /** Why Git would not delete it. */
  obstacle: string | null
}

export interface CleanUp {
  /** The names of the branches that were searched for the others' work. */
  targets: string[]
  /** Those that are merged or whose upstream is gone. */
  branches: JudgedBranch[]
}

/** Why deleting the branch loses no work, or what it would lose. */
export function reasonFor({ oid, target, merged }: JudgedBranch): string {
  const { how, as, unmerged, upTo, isReverted } = merged
  const there = visible(target.name)
  if (how === 'merged') return oid === target.oid ? `At the same commit as ${there}` : `Merged into ${there}`
  if (how === 'squashed') return `Squash-merged into ${there} as ${shortOid(as!)}`
  if (how === 'rebased') return `Rebased into ${there}, up to ${shortOid(as!)}`
  if (how === 'same-files') return `Each file that it changes is the same in ${there}`
  const lacking = `${countOf(unmerged, 'commit')} that ${there} lacks`
  if (isReverted) return `Has ${lacking}: it was merged, and since undone there in whole or in part`
  return upTo ? `Has ${lacking}, after the part that was merged` : `Has ${lacking}`
}
