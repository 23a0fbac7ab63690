// The commit that stacks are built on.
import { allRefs, type Ref } from '../../../../shared/features/refs/listing'
import type { RepositoryState } from '../../../state/state'
import { targetsOf } from '../../refs/clean-up'
import type { Branches } from '../../refs/listing'
import { commitNamed } from '../../refs/commit-named'

export type Base = Pick<Ref, 'fullName' | 'name' | 'oid'>

/** The default branch: the remote's, unless the local one has all of that. `local` is the local one in any case. */
export async function defaultBase(
  state: RepositoryState,
  all: Branches,
): Promise<{ base: Base; local: Ref | undefined }> {
  const targets = await targetsOf(state, all, undefined)
  const [first, local] = [targets[0]!, targets.find(({ kind }) => kind === 'branch')]
  const isLocalEnough = local && (await state.reader.commonAncestor(local.oid, first.oid)) === first.oid
  return { base: isLocalEnough ? local : first, local }
}

export async function baseNamed(state: RepositoryState, all: Branches, name: string): Promise<Base> {
  const ref = allRefs(all).find(({ revision, fullName }) => revision === name || fullName === name)
  const oid = await commitNamed(state, name)
  return { fullName: ref?.fullName ?? oid, name: ref?.name ?? name, oid }
}
