import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { nameOnRemote, type Ref } from '../../../shared/features/refs/listing'
import { prefersClassic } from '../../actions/state/store'
import { summaryOf } from '../../data/app'
import { currentBranch, currentListing } from './store'

export function switchAction(options: Options, ...target: string[]): Action {
  return { ...actionOf('switch', options, ...target), classic: prefersClassic() }
}

/** Only the options that are on, so that equal forms give equal actions. */
export const given = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== false && value !== ''))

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

export const hasLocalEdits = (app: Parameters<typeof summaryOf>[0]): boolean => Boolean(summaryOf(app)?.changedFiles)

/** What a merge, a rebase or a reset would move, for labels. */
export const headName = (): string => visible(currentBranch() ?? 'HEAD')
