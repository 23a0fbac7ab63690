// The todo list of an interactive rebase. Git opens the list in an editor, and our editor just copies standard input.
import { visible } from '../../../../../shared/util/bytes'
import { COPY_INPUT } from '../../../../../shared/command/command'
import { TODO_STEPS, type Todo } from '../../../../../shared/features/rewrite/todo'
import type { Config } from '../../../../formats/config/config'
import { messageInLine, rewordLine } from '../../../../plan/message/reword-line'
import { Refused, cannotPredict } from '../../../../plan/refusal'

export const TODO_EDITOR = `sequence.editor=${COPY_INPUT}`

const ID_LENGTH = 12

/**
 * Whether a later step replaces the message that this squash would make. It is then written as a fixup, since a squash
 * stops at a message in which every line looks like a comment.
 */
function isMessageReplaced(todo: readonly Todo[], at: number): boolean {
  const decides = ({ step, message }: Todo) => step !== 'drop' && (message !== undefined || !/squash|fixup/.test(step))
  return /squash|fixup/.test(todo.slice(at).find(decides)?.step ?? '')
}

export function formatTodo(todo: readonly Todo[], config: Config): string[] {
  if (todo.length === 0) throw new Refused('incomplete', 'The list of commits is empty.')
  const first = todo.find(({ step }) => step !== 'drop')
  if (first?.step === 'squash' || first?.step === 'fixup') {
    throw new Refused('incomplete', `The first commit has nothing before it to ${first.step} into.`)
  }
  return todo.flatMap(({ step, commit, message }, at) => {
    if (!/^[0-9a-f]{4,64}$/.test(commit)) throw new Refused('invalid', `${visible(commit)} is not the id of a commit.`)
    const rewords = step !== 'drop' && (step === 'reword' || message !== undefined)
    if (rewords && !message?.trim()) throw new Refused('incomplete', `${commit.slice(0, 7)} needs a message.`)
    if (message?.includes('\0')) throw new Refused('invalid', 'A commit message cannot hold a NUL byte.')
    const word = step === 'reword' ? 'pick' : step === 'squash' && isMessageReplaced(todo, at) ? 'fixup' : step
    return [`${word} ${commit.slice(0, ID_LENGTH)}`, ...(rewords ? [rewordLine(config, message!)] : [])]
  })
}

export function parseTodo(text: string): Todo[] {
  const todo: Todo[] = []
  for (const line of text.split(/\r?\n/).filter((line) => !/^\s*(#|$)/.test(line))) {
    const [word, commit] = line.trim().split(/\s+/)
    const step = TODO_STEPS.find((each) => each === word || each[0] === word)
    const [message, last] = [messageInLine(line), todo.at(-1)]
    if (step && commit) todo.push({ step, commit })
    else if (last && message !== null) Object.assign(last, { message }, last.step === 'pick' && { step: 'reword' })
    else throw cannotPredict(`the line "${visible(line)}" of the rebase`)
  }
  return todo
}
