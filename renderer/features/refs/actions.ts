import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { holderOf, nameOnRemote, type Ref } from '../../../shared/features/refs/listing'
import { currentBranch } from '../../data/app'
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

/** Whether the branch can be moved to its upstream without switching to it, and would gain by that. */
export function canFastForward(ref: Ref): boolean {
  const { upstream, name } = ref
  const isFree = name !== currentBranch() && !holderOf(currentListing(), ref)
  return isFree && upstream !== undefined && upstream.behind > 0 && upstream.ahead === 0
}

export const fastForwardAction = (branches: Ref[]): Action =>
  actionOf('fast-forward', {}, ...branches.map(({ name }) => name))

export const removeSubmoduleAction = (path: string): Action => ({ ...actionOf('remove-submodule'), operand: path })
