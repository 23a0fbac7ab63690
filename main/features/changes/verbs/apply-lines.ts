import type { GitCommand } from '../../../../shared/command/command'
import type { selectLines } from '../../../../shared/diff/select-lines'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { REMOVE, REWRITE } from '../../../plan/simulate/index-effects'
import type { Request } from '../../../plan/verb'

type PartialPatch = NonNullable<ReturnType<typeof selectLines>>

/** The user's apply.whitespace setting must not alter the picked bytes. */
export const applyCommand = ({ lines }: Pick<PartialPatch, 'lines'>, cached: boolean): GitCommand => ({
  argv: ['git', 'apply', ...(cached ? ['--cached'] : []), '--whitespace=nowarn', '-'],
  inputLines: lines.map(toText),
})

/**
 * `git checkout -p <rev>` applies to the index the patch that it applies to the file. If that does not fit, Git asks
 * whether to change the file alone; here the plan is that question.
 */
export async function alsoInIndex(request: Request, path: Bytes, patch: PartialPatch): Promise<GitCommand[]> {
  const { state, simulation, advice } = request
  if (!(await state.reader.appliesToIndex(patch.lines))) {
    advice.push(
      warning('side-effect', null, 'These lines do not apply to the index, so only the file on disk changes.'),
    )
    return []
  }
  simulation.index.set(path, patch.effect === 'delete' ? REMOVE : REWRITE)
  return [applyCommand(patch, true)]
}
