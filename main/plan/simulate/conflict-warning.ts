import { displayPath, toText } from '../../../shared/util/bytes'
import { warning } from '../../../shared/pathspec/advice/advice'
import { listOf } from '../../../shared/util/wording'
import type { Request } from '../verb'

const endedBy = ({ state, simulation }: Request) =>
  state.changed.filter(({ path, conflict }) => conflict && simulation.index.has(path))

/**
 * Git treats a conflict as resolved once its stages are replaced, so warn of that. Call after the index edits are
 * known.
 */
export function warnOfEndedConflicts(request: Request, how: string): void {
  const ended = endedBy(request)
  if (ended.length === 0) return
  const names = listOf(ended.map(({ path }) => displayPath(path)))
  request.advice.push(warning('side-effect', null, `This marks the conflict in ${names} as resolved, ${how}.`))
}

/** Whether a folder or a wildcard resolves a conflict in a file that the user did not name. */
export function endsUnnamedConflict(request: Request): boolean {
  const { selection } = request.action
  return selection.kind === 'pattern' && endedBy(request).some(({ path }) => !selection.elements.includes(toText(path)))
}
