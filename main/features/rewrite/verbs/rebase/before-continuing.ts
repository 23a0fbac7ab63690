// What a rebase needs before --continue or --skip.
import type { GitCommand } from '../../../../../shared/command/command'
import { isOwnExecLine } from '../../../../../shared/command/own-exec'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import type { Request, Verb } from '../../../../plan/verb'
import { textOf } from '../../../../fs/buffers'
import type { Step } from '../../../refs/verbs/resuming'
import { withSettings, spell } from '../../../../plan/spell'
import { readPreparedMessage } from '../../../../plan/message/prepared'
import {
  messageInLine,
  pendingReword,
  remainingTodoLines,
  rewordLine,
  squashesLeft,
} from '../../../../plan/message/reword-line'
import { TODO_EDITOR } from './todo'

const isRewordLine = (line: string) => messageInLine(line) !== null

/**
 * If a commit that was to be reworded is dropped, remove its reword step, which would otherwise amend the previous
 * commit.
 */
async function dropPendingMessage({ state }: Request, step: Step, lines: string[]): Promise<string[] | null> {
  if (!isRewordLine(lines[0] ?? '')) return null
  const isCommitted = (await state.reader.gitFile('rebase-merge/amend')) !== null
  const stoppedAt = await state.reader.gitFile('rebase-merge/stopped-sha')
  const wasCommittedByHand =
    stoppedAt &&
    state.branch.commit &&
    (await state.commit(state.branch.commit)).message === (await state.commit(textOf(stoppedAt).trim())).message
  const isDropped =
    !isCommitted && !wasCommittedByHand && (step === 'skip' || !state.changed.some(({ staged }) => staged))
  return isDropped ? lines.slice(1) : null
}

/** A reword or a squash that is still to come would replace the message that the user has just given. */
async function passOnMessage({ state, action }: Request, lines: string[]): Promise<string[] | null> {
  const message = action.commitOptions?.message
  const [at, pending] = [squashesLeft(lines), pendingReword(lines)]
  if (typeof message !== 'string' || (at === 0 && !pending) || !(await readPreparedMessage(state))) return null
  return lines.toSpliced(at, pending ? 1 : 0, rewordLine(await state.config(), message))
}

export async function beforeContinuing(verb: Verb, request: Request, step: Step): Promise<GitCommand[]> {
  const lines = await remainingTodoLines(request.state)
  if (lines.some((line) => /^\s*(exec|x)\s/.test(line) && !isRewordLine(line) && !isOwnExecLine(line))) {
    const message = 'The rebase has shell commands to run. The plan leaves out whatever they do.'
    request.advice.push(warning('side-effect', null, message))
  }
  const edited = (await dropPendingMessage(request, step, lines)) ?? (await passOnMessage(request, lines))
  if (!edited) return []
  const command = withSettings(spell(verb, request, { options: {}, operands: ['--edit-todo'] }), TODO_EDITOR)
  return [{ ...command, inputLines: edited.length > 0 ? edited : ['noop'] }]
}
