import { warning } from '../../../shared/pathspec/advice/advice'
import type { Request } from '../verb'

/** A reset without paths makes Git forget a merge, cherry-pick or revert that is in progress. A rebase goes on. */
export function endOperation({ state, simulation, advice }: Request): void {
  const { operation } = state.gitFolder
  simulation.moves.push('operation')
  if (operation && operation !== 'rebase' && operation !== 'am') {
    advice.push(warning('side-effect', null, `Git will also forget that a ${operation} is in progress.`))
  }
}
