// The todo list of an interactive rebase. Git opens the list in an editor, and our editor just copies standard input.
import { visible } from '../../../../../shared/util/bytes'
import { formatCommands } from '../../../../../shared/command/shell'
import { splitCommandLine } from '../../../../../shared/command/split'
import { TODO_STEPS, type Todo } from '../../../../../shared/features/rewrite/todo'
import { Refused, cannotPredict } from '../../../../plan/refusal'

export const COPY_INPUT = 'cat >'
export const TODO_EDITOR = `sequence.editor=${COPY_INPUT}`

const AMEND = ['git', 'commit', '--amend', '--only', '--allow-empty']
const ID_LENGTH = 12

/** Git's own `reword` opens an editor, so a new message is set by amending the commit that was just made. */
function rewordLine(message: string): string {
  const lines = message.trim().split(/\r\n?|\n/)
  const command =
    lines.length === 1 ? { argv: [...AMEND, '-m', lines[0]!] } : { argv: [...AMEND, '-F', '-'], inputLines: lines }
  return `exec ${formatCommands([command], 'posix')}`
}

/** The message in a line that `rewordLine` wrote. Null for any other line. */
function messageIn(line: string): string | null {
  try {
    const { words, inputLines } = splitCommandLine(line.replace(/^exec /, ''))
    const message = inputLines?.join('\n') ?? words.at(-1)?.text ?? ''
    return rewordLine(message) === line ? message : null
  } catch {
    return null
  }
}

export const isRewordLine = (line: string): boolean => messageIn(line) !== null

export function formatTodo(todo: readonly Todo[]): string[] {
  if (todo.length === 0) throw new Refused('incomplete', 'The list of commits is empty.')
  const first = todo.find(({ step }) => step !== 'drop')
  if (first?.step === 'squash' || first?.step === 'fixup') {
    throw new Refused('incomplete', `The first commit has nothing before it to ${first.step} into.`)
  }
  return todo.flatMap(({ step, commit, message }) => {
    if (!/^[0-9a-f]{4,64}$/.test(commit)) throw new Refused('invalid', `${visible(commit)} is not the id of a commit.`)
    const rewords = step !== 'drop' && (step === 'reword' || message !== undefined)
    if (rewords && !message?.trim()) throw new Refused('incomplete', `${commit.slice(0, 7)} needs a message.`)
    if (message?.includes('\0')) throw new Refused('invalid', 'A commit message cannot hold a NUL byte.')
    return [
      `${step === 'reword' ? 'pick' : step} ${commit.slice(0, ID_LENGTH)}`,
      ...(rewords ? [rewordLine(message!)] : []),
    ]
  })
}

export function parseTodo(text: string): Todo[] {
  const todo: Todo[] = []
  for (const line of text.split(/\r?\n/).filter((line) => !/^\s*(#|$)/.test(line))) {
    const [word, commit] = line.trim().split(/\s+/)
    const step = TODO_STEPS.find((each) => each === word || each[0] === word)
    const [message, last] = [messageIn(line), todo.at(-1)]
    if (step && commit) todo.push({ step, commit })
    else if (last && message !== null) Object.assign(last, { message }, last.step === 'pick' && { step: 'reword' })
    else throw cannotPredict(`the line "${visible(line)}" of the rebase`)
  }
  return todo
}
