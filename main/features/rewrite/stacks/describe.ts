// What a restack drops and what becomes of each branch, in words.
import { reasonFor } from '../../../../shared/features/refs/clean-up'
import { shortRef } from '../../../../shared/model/ref-names'
import { warning, type Advice } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { countOf, listOf } from '../../../../shared/util/wording'
import { describeCommit } from '../core/checks'
import type { Drop, Member, Restacking } from './restacking'

function causeOf(drop: Drop, base: string): string {
  if (!('by' in drop)) return drop.why === 'merged' ? `whose work ${base} has` : `that ${base} has a copy of`
  const branch = visible(shortRef(drop.by))
  return drop.why === 'replaced' ? `that ${branch} has since rewritten` : `that ${branch} no longer has`
}

/** The dropped commits, in one sentence for each cause. */
function describeDrops({ graph, dropped }: Restacking): { text: string; isLoss: boolean }[] {
  const groups = new Map<string, { names: string[]; isLoss: boolean }>()
  for (const commit of [...graph.commits.values()].reverse()) {
    const drop = dropped.get(commit.oid)
    if (!drop) continue
    const cause = causeOf(drop, visible(graph.base.name))
    if (!groups.has(cause)) groups.set(cause, { names: [], isLoss: drop.why === 'removed' })
    groups.get(cause)!.names.push(describeCommit(commit))
  }
  return [...groups].map(([cause, { names, isLoss }]) => ({
    text: `Drops ${countOf(names.length, 'commit')} ${cause}: ${listOf(names, 10)}`,
    isLoss,
  }))
}

function describeMember({ graph: { base } }: Restacking, { name, oid, merged, kept, follows }: Member): string[] {
  const [branch, there] = [visible(name), visible(base.name)]
  if (kept.length > 0) return follows ? [`Puts ${branch} back on ${visible(shortRef(follows))}, which has moved`] : []
  const reason = merged.how && reasonFor({ name, oid, merged, target: base, goneUpstream: null, obstacle: null })
  return [`Empties ${branch}, which ends up at ${there}${reason ? `. ${reason}` : ''}`]
}

/** `moving` are the members that the plan moves. */
export function describeRestacking(restacking: Restacking, moving: Member[]): { moves: string[]; advice: Advice[] } {
  const drops = describeDrops(restacking)
  const warnings = [
    ...drops.filter(({ isLoss }) => isLoss).map(({ text }) => `${text}.`),
    ...restacking.left.map(
      ({ branch, because }) => `The branch ${visible(branch.name)} is not restacked: ${visible(because)}.`,
    ),
  ]
  return {
    moves: [...drops.map(({ text }) => text), ...moving.flatMap((member) => describeMember(restacking, member))],
    advice: warnings.map((message) => warning('side-effect', null, message)),
  }
}
