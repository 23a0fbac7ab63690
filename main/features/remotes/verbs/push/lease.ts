import { actionOf, type Action } from '../../../../../shared/model/action'
import { visible } from '../../../../../shared/util/bytes'
import type { Offer } from '../../../../../shared/model/plan'
import { shortRef } from '../../../../../shared/model/ref-names'
import { parseRefspec } from '../../../../../shared/features/remotes/refspec'
import { Refused } from '../../../../plan/refusal'
import { isBranch, type PushContext, type Update } from './updates'

export const LEASE = 'force-with-lease'
export const PLAIN_FORCE = 'A plain force would overwrite whatever the remote has by then, seen or not.'

/** For each ref that may be overwritten, the id that it must still have; empty if it must not exist. */
export type Leases = ReadonlyMap<string, string>

/**
 * Offers the same push with `--force-with-lease`. Forced refs are named explicitly, because their + may come from the
 * config.
 */
export function leaseOffer({ remote }: PushContext, action: Action, updates: readonly Update[]): Offer {
  const options = { ...action.options, force: false, [LEASE]: true }
  const label = 'Force with lease…'
  if (!updates.some(({ forced }) => forced)) return { label, action: { ...action, options } }
  const words = updates.map(({ source, ref }) => `${source}:${ref}`)
  return { label, action: actionOf('push', { ...options, tags: false }, remote.name, ...words) }
}

export function refusePlainForce(context: PushContext, action: Action, updates: readonly Update[]): void {
  const overwritten = updates.filter(({ forced }) => forced || action.options.force)
  if (overwritten.length === 0) return
  if (overwritten.some(({ ref }) => isBranch(ref))) {
    const nextStep = 'Use --force-with-lease, which overwrites only the commits that you are shown.'
    throw new Refused('unpredictable', PLAIN_FORCE, nextStep).with({ offers: [leaseOffer(context, action, updates)] })
  }
  const nextStep = 'Delete the tag there first, or name what it is now: --force-with-lease=<tag>:<id>'
  throw new Refused('unpredictable', PLAIN_FORCE, nextStep)
}

async function expectedId({ state }: PushContext, revision: string): Promise<string> {
  const oid = revision && (await state.reader.localObject(revision))
  if (oid !== null) return oid
  const message = `Pathlight cannot predict what a lease on '${visible(revision)}' would drop, as no such commit is here.`
  throw new Refused('unpredictable', message, 'Fetch first.')
}

/**
 * Pins each lease to an id, so that it protects what the user was shown. Otherwise Git would compare with the
 * remote-tracking branch when the push starts, and a background fetch can move that.
 */
export async function pinLeases(context: PushContext, action: Action, updates: readonly Update[]): Promise<Leases> {
  const value = action.options[LEASE]
  const leases = new Map<string, string>()
  if (!value) return leases
  // An empty entry is the option without a value, which covers the refs that no other entry names.
  const entries = (value === true ? [''] : value.split('\n')).map(parseRefspec)
  for (const { ref, known } of updates) {
    const entry = entries.find(({ source }) => [ref, ref.slice('refs/'.length), shortRef(ref)].includes(source))
    if (entry && entry.destination !== null) leases.set(ref, await expectedId(context, entry.destination))
    else if (isBranch(ref) && (entry || entries.some(({ source }) => source === ''))) leases.set(ref, known ?? '')
  }
  return leases
}

export const spellLeases = (leases: Leases): string =>
  [...leases].map(([ref, oid]) => `${isBranch(ref) ? shortRef(ref) : ref}:${oid}`).join('\n')
