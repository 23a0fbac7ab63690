import { visible } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import { ProblemError } from '../../../shared/util/problem'
import type { Mail } from '../../../shared/features/review/mail'
import type { Series } from '../../../shared/features/review/series'
import type { RepositoryState } from '../../state/state'
import { refit } from './refit'

/** The chosen base; or else the series' `base-commit`, if this repository has it; or else HEAD. */
export async function baseFor(state: RepositoryState, { base }: Pick<Series, 'base'>, chosen: string | null) {
  if (chosen !== null && chosen !== 'HEAD') {
    const oid = await state.reader.resolve(chosen, 'commit')
    if (!oid)
      throw new ProblemError(`${visible(chosen)} is no commit of this repository.`, 'Name a branch, a tag or a commit.')
    return { oid, label: visible(chosen) }
  }
  const own = chosen === null && base ? await state.reader.resolve(base, 'commit') : null
  if (own) return { oid: own, label: `its base-commit, ${shortOid(own)}` }
  return {
    oid: state.branch.commit,
    label: chosen === null && base ? `HEAD, since its base-commit ${shortOid(base)} is not here` : 'HEAD',
  }
}

/** The undamaged patches among these, ready to be tried on `base`. */
export async function trialsOn(state: RepositoryState, base: string | null, patches: readonly Mail[]): Promise<Mail[]> {
  const undamaged = patches.filter(({ damage }) => !damage)
  return (await refit(state, base, undamaged)).map((files, at) => ({ ...undamaged[at]!, files }))
}
