import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { nameOnRemote, type Ref } from '../../../shared/features/refs/listing'
import { prefersClassic } from '../../data/settings'
import { currentListing } from './queries'

export function switchAction(options: Options, ...target: string[]): Action {
  return { ...actionOf('switch', options, ...target), classic: prefersClassic() }
}

/** The upstreams of the local branches. */
export const trackedNames = (): Set<string | undefined> =>
  new Set(currentListing().branches.map(({ upstream }) => upstream?.name))

/** Null for a remote-tracking branch whose name is taken by a local branch that does not track it. */
export function switchToRef(ref: Ref): Action | null {
  if (ref.kind === 'tag') return switchAction({ detach: true }, ref.revision)
  if (ref.kind === 'branch') return switchAction({}, ref.name)
  const name = nameOnRemote(ref)
  const local = currentListing().branches.find((branch) => branch.name === name)
  if (!local) return switchAction({ create: name, track: true }, ref.revision)
  return local.upstream?.name === ref.name ? switchAction({}, name) : null
}
