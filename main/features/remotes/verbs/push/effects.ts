import { visible } from '../../../../../shared/util/bytes'
import { shortOid } from '../../../../../shared/model/entry'
import { shortRef } from '../../../../../shared/model/ref-names'
import { unmapRef } from '../../../../../shared/features/remotes/refspec'
import { countOf, listOf } from '../../../../../shared/util/wording'
import { mapLimited } from '../../../../../shared/util/concurrency'
import { shownRemote } from '../../address'
import type { CommitRange } from '../../../../git/remotes'
import type { Leases } from './lease'
import { isBranch, isTag, type PushContext, type Update } from './updates'

const MAX_SENT_LISTED = 20
const MAX_DROPPED_LISTED = 200
const NONE: CommitRange = { count: 0, newest: [] }

export interface BranchEffect extends Update {
  /** The id that the ref is assumed to have on the remote before the push. */
  before: string | null
  sent: CommitRange
  dropped: CommitRange
}

/** The ids of the remote's branches, as far as they are known. */
function remoteTips({ remote, tips }: PushContext, except: readonly string[] = []): string[] {
  return [...tips].flatMap(([ref, oid]) => {
    const theirs = unmapRef(remote.fetch, ref)
    return theirs === null || theirs === ref || ref.endsWith('/HEAD') || except.includes(theirs) ? [] : oid
  })
}

/** A new tag drops no commits, so any number of new tags can share one line. */
const isPlainTag = ({ ref, oid }: Update, leases: Leases) => isTag(ref) && oid !== null && !leases.get(ref)

export function effectsOf(context: PushContext, updates: readonly Update[], leases: Leases): Promise<BranchEffect[]> {
  const { commitsBeyond } = context.state.reader
  const deleted = updates.filter(({ oid }) => oid === null).map(({ ref }) => ref)
  const staying = remoteTips(context, deleted)
  return mapLimited(
    updates.filter((update) => !isPlainTag(update, leases)),
    async (update) => {
      const { oid, ref, known } = update
      const before = (leases.get(ref) ?? known) || null
      if (oid === before) return { ...update, before, sent: NONE, dropped: NONE }
      const [sent, dropped] = await Promise.all([
        oid ? commitsBeyond([oid], before ? [before] : staying, MAX_SENT_LISTED) : NONE,
        before ? commitsBeyond([before], oid ? [oid] : staying, MAX_DROPPED_LISTED) : NONE,
      ])
      return { ...update, before, sent, dropped }
    },
  )
}

function listed(verb: string, { count, newest }: CommitRange): string[] {
  const more = count - newest.length
  const lines = newest.map((commit) => `${verb} ${visible(commit)}`)
  return more > 0 ? [...lines, `${verb} ${countOf(more, 'older commit')} too`] : lines
}

export function nameOn({ remote }: PushContext, ref: string): string {
  const [there, name] = [shownRemote(remote.name), visible(shortRef(ref))]
  if (isBranch(ref) && remote.fetch.length > 0) return `${there}/${name}`
  return `${isTag(ref) ? 'tag ' : ''}${name} on ${there}`
}

function describe(context: PushContext, { ref, oid, before, sent, dropped }: BranchEffect): string[] {
  const name = nameOn(context, ref)
  if (oid === null) {
    if (before === null) return [`Deletes ${name}, whatever it holds there`]
    const fate = dropped.count > 0 ? `with ${countOf(dropped.count, 'commit')} that no other branch there has` : null
    const heading = `Deletes ${name} at ${shortOid(before)}, ${fate ?? 'whose commits stay in other branches there'}`
    return [heading, ...listed('Drops', dropped)]
  }
  if (before === oid) return [`Leaves ${name} at ${shortOid(oid)}: as of the last fetch, it has everything`]
  const gain = `${countOf(sent.count, 'commit')}${dropped.count > 0 ? ` and drops ${dropped.count}` : ''}`
  const isFollowed = isBranch(ref) && context.remote.fetch.length > 0
  const heading = before
    ? `Moves ${name} from ${shortOid(before)} to ${shortOid(oid)}, which adds ${gain}`
    : `${isFollowed ? 'Creates' : 'Sets'} ${name} at ${shortOid(oid)}, with ${countOf(sent.count, 'new commit')}`
  return [heading, ...listed('Drops', dropped), ...listed('Sends', sent)]
}

/** Describes the push in words, with the commits that it sends and those that it drops. */
export async function movesOf(
  context: PushContext,
  updates: readonly Update[],
  effects: readonly BranchEffect[],
): Promise<string[]> {
  const moves = effects.flatMap((effect) => describe(context, effect))
  const tags = updates.filter(({ ref }) => !effects.some((effect) => effect.ref === ref))
  if (tags.length === 0) return moves
  const alreadySent = [...remoteTips(context), ...effects.flatMap(({ oid }) => oid ?? [])]
  const tips = tags.flatMap(({ oid }) => oid ?? [])
  const sent = await context.state.reader.commitsBeyond(tips, alreadySent, MAX_SENT_LISTED)
  const names = listOf(
    tags.map(({ ref }) => visible(shortRef(ref))),
    10,
  )
  const there = shownRemote(context.remote.name)
  const heading = tags.length === 1 ? `the tag ${names}, unless it has it` : `those that it lacks of the tags ${names}`
  return [...moves, `Gives ${there} ${heading}`, ...listed('Sends', sent)]
}
