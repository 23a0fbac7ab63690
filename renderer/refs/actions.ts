import { actionOf, type Action, type Options } from '../../shared/action'
import { visible } from '../../shared/bytes'
import { nameOnRemote, type Ref } from '../../shared/refs/listing'
import { prefersClassic } from '../command/store'
import { currentBranch, currentListing } from './store'

export function switchAction(options: Options, ...target: string[]): Action {
  return { ...actionOf('switch', options, ...target), classic: prefersClassic() }
}

/** Only the options that are on, so that equal forms give equal actions. */
export const given = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== false && value !== ''))

/** The local branch that stands for a remote-tracking one. */
export function trackerOf(remoteBranch: Ref): Ref | undefined {
  const trackers = currentListing().branches.filter(({ upstream }) => upstream?.name === remoteBranch.name)
  return trackers.find(({ name }) => name === nameOnRemote(remoteBranch))
}

/** Null for a remote-tracking branch whose name is taken by a local branch that does not track it. */
export function switchToRef(ref: Ref): Action | null {
  if (ref.kind === 'tag') return switchAction({ detach: true }, ref.revision)
  const local = ref.kind === 'branch' ? ref : trackerOf(ref)
  if (local) return switchAction({}, local.name)
  const create = nameOnRemote(ref)
  if (currentListing().branches.some(({ name }) => name === create)) return null
  return switchAction({ create, track: true }, ref.revision)
}

/** What a merge, a rebase or a reset would move, for labels. */
export const headName = (): string => visible(currentBranch() ?? 'HEAD')
