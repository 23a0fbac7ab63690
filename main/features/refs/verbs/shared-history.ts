import { visible } from '../../../../shared/util/bytes'
import { warning } from '../../../../shared/pathspec/advice/advice'
import type { Rehearsed } from '../../../plan/rehearse'
import type { Request } from '../../../plan/verb'

/** Warns if the current branch would lose commits that are already on its upstream. */
export function warnIfShared({ state, advice }: Request, { report }: Rehearsed): void {
  const { name, upstream, ahead } = state.branch
  const lost = report?.refs.find((move) => move.name === `refs/heads/${name}`)?.lost ?? 0
  if (!upstream || lost <= ahead) return
  advice.push(
    warning(
      'side-effect',
      null,
      `This rewrites commits that are already on ${visible(upstream)}; pushing will need force.`,
    ),
  )
}
