import { displayPath } from '../../shared/bytes'
import { warning } from '../../shared/pathspec/advice/advice'
import { listOf } from '../../shared/wording'
import type { Request } from './verb'

/** Whatever replaces the stages of a conflict makes Git take it for resolved. Call it once the index edits are known. */
export function warnOfEndedConflicts({ state, simulation, advice }: Request, how: string): void {
  const ended = state.changed.filter(({ path, conflict }) => conflict && simulation.index.has(path))
  if (ended.length === 0) return
  const names = listOf(ended.map(({ path }) => displayPath(path)))
  advice.push(warning('side-effect', null, `This marks the conflict in ${names} as resolved, ${how}.`))
}
