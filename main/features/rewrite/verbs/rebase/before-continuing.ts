// What a rebase needs before --continue or --skip.
import type { GitCommand } from '../../../../../shared/command/command'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import type { Request, Verb } from '../../../../plan/verb'
import { textOf } from '../../../../fs/buffers'
import type { Step } from '../../../refs/verbs/resuming'
import { withSettings, spell } from '../../../../plan/spell'
import { isRewordLine, TODO_EDITOR } from './todo'

async function remainingTodoLines({ state }: Request): Promise<string[]> {
  const todo = state.gitFolder.operation === 'rebase' && (await state.reader.gitFile('rebase-merge/git-rebase-todo'))
  return todo
    ? textOf(todo)
        .split('\n')
        .filter((line) => /^\s*\w/.test(line))
    : []
}

/**
 * If a commit that was to be reworded is dropped, remove its reword step, which would otherwise amend the previous
 * commit.
 */
async function dropPendingMessage(verb: Verb, request: Request, step: Step, lines: string[]): Promise<GitCommand[]> {
  const { state } = request
  if (!isRewordLine(lines[0] ?? '')) return []
  const isCommitted = (await state.reader.gitFile('rebase-merge/amend')) !== null
  const stoppedAt = await state.reader.gitFile('rebase-merge/stopped-sha')
  const wasCommittedByHand =
    stoppedAt &&
    state.branch.commit &&
    (await state.commit(state.branch.commit)).message === (await state.commit(textOf(stoppedAt).trim())).message
  const isDropped =
    !isCommitted && !wasCommittedByHand && (step === 'skip' || !state.changed.some(({ staged }) => staged))
  if (!isDropped) return []
  const command = withSettings(spell(verb, request, { options: {}, operands: ['--edit-todo'] }), TODO_EDITOR)
  return [{ ...command, inputLines: lines.length > 1 ? lines.slice(1) : ['noop'] }]
}

export async function beforeContinuing(verb: Verb, request: Request, step: Step): Promise<GitCommand[]> {
  const lines = await remainingTodoLines(request)
  if (lines.some((line) => /^\s*(exec|x)\s/.test(line) && !isRewordLine(line))) {
    const message = 'The rebase has shell commands to run. The plan leaves out whatever they do.'
    request.advice.push(warning('side-effect', null, message))
  }
  return dropPendingMessage(verb, request, step, lines)
}
