import type { Todo } from '../../../../../shared/features/rewrite/todo'
import { shortRef } from '../../../../../shared/model/ref-names'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../../shared/util/bytes'
import { listOf } from '../../../../../shared/util/wording'
import type { Rehearsed } from '../../../../plan/rehearse'
import type { Request } from '../../../../plan/verb'
import { rewrittenIn } from '../../stacks/rewritten'

/** Returns a line for each command too, since a warning can be muted. */
export function warnOfCommands({ advice }: Request, todo: readonly Todo[] = []): string[] {
  const commands = new Set(todo.flatMap((entry) => (entry.step === 'exec' ? entry.command.trim() : [])))
  const message =
    'A preview runs no exec. The plan cannot know what one changes, or whether it fails and stops the rebase.'
  if (commands.size > 0) advice.push(warning('side-effect', null, message))
  return [...commands].map((command) => `Runs in a shell, with no preview: ${visible(command)}`)
}

/** For a rebase that runs as it was typed, and so moves only the branches that Git does. */
export async function warnOfBranchesLeft({ state, action, advice }: Request<'rebase'>, { report }: Rehearsed) {
  const rewritten = await rewrittenIn(state, report)
  if (!rewritten || !report) return
  const { options, todo } = action
  const updatesRefs = todo
    ? todo.some(({ step }) => step === 'update-ref')
    : (options['update-refs'] ?? (await state.config()).flag('rebase.updaterefs'))
  // Git moves those branches at the very end, which the rehearsal has not reached.
  if (
    rewritten.isHalfway &&
    (updatesRefs || report.head.from !== `refs/heads/${action.operands?.[1] ?? state.branch.name}`)
  )
    return
  const moved = new Set([...report.refs.map(({ name }) => name), ...(rewritten.isHalfway ? [report.head.from] : [])])
  const names = rewritten.branches.filter(({ ref }) => !moved.has(ref)).map(({ ref }) => visible(shortRef(ref)))
  if (names.length === 0) return
  const [stay, them] = names.length > 1 ? ['stay', 'them'] : ['stays', 'it']
  const message = `${listOf(names)} ${stay} on the old commits. Restack, or the rebase editor, brings ${them} along.`
  advice.push(warning('side-effect', null, message))
}
