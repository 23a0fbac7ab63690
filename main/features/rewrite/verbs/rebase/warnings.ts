import type { Todo } from '../../../../../shared/features/rewrite/todo'
import { shortRef } from '../../../../../shared/model/ref-names'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../../shared/util/bytes'
import { listOf } from '../../../../../shared/util/wording'
import type { Rehearsed } from '../../../../plan/rehearse'
import type { Request } from '../../../../plan/verb'
import { rewrittenIn } from '../../stacks/rewritten'

export function warnOfCommands({ advice }: Request, todo: readonly Todo[] = []): void {
  const commands = new Set(todo.flatMap((entry) => (entry.step === 'exec' ? `"${visible(entry.command.trim())}"` : [])))
  if (commands.size === 0) return
  const [it, does] = commands.size > 1 ? ['they', 'change'] : ['it', 'changes']
  const unknown = `what ${it} ${does}, or whether a failure stops the rebase`
  const message = `The preview has not run ${listOf([...commands], 20)}, so it cannot know ${unknown}.`
  advice.push(warning('side-effect', null, message))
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
