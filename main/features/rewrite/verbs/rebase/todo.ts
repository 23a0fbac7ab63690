// The todo list of an interactive rebase. Git opens the list in an editor, and our editor just copies standard input.
import { visible } from '../../../../../shared/util/bytes'
import { COPY_INPUT } from '../../../../../shared/command/command'
import {
  COMMIT_STEPS,
  NEW_ROOT,
  isCommitTodo,
  isSquashOrFixup,
  type CommitTodo,
  type Todo,
} from '../../../../../shared/features/rewrite/todo'
import type { Config } from '../../../../formats/config/config'
import { messageInLine, rewordLine } from '../../../../plan/message/reword-line'
import { alwaysStrips } from '../../../../plan/message/storing'
import { Refused, cannotPredict } from '../../../../plan/refusal'
import { NO_EDITOR } from '../../../refs/verbs/resuming'

export const TODO_EDITOR = `sequence.editor=${COPY_INPUT}`

const ID_LENGTH = 12

/**
 * Whether a later step replaces the message that this squash would make. It is then written as a fixup, since a squash
 * stops at a message in which every line looks like a comment.
 */
function isMessageReplaced(todo: readonly Todo[], at: number): boolean {
  const hasMessage = (entry: Todo) => isCommitTodo(entry) && entry.message !== undefined
  const next = todo.slice(at).find((entry) => entry.step !== 'drop' && (hasMessage(entry) || !isSquashOrFixup(entry)))
  return next !== undefined && isSquashOrFixup(next)
}

function idWord(commit: string): string {
  if (!/^[0-9a-f]{4,64}$/.test(commit)) throw new Refused('invalid', `${visible(commit)} is not the id of a commit.`)
  return commit.slice(0, ID_LENGTH)
}

/** A label or a ref. A line break in it would start another instruction, and Git reads a `#` as the start of a comment. */
function nameWord(name: string): string {
  if (!/^[^\p{Cc} #-][^\p{Cc} ]*$/u.test(name))
    throw new Refused('invalid', `"${visible(name)}" cannot be a name in the list of a rebase.`)
  return name
}

const commitWord = (name: string) => (/^[0-9a-f]{40,64}$/.test(name) ? idWord(name) : nameWord(name))

function execLine(command: string): string {
  if (command.trim() === '') throw new Refused('incomplete', 'An exec line needs a command.')
  if (/[\0\r\n]/.test(command)) throw new Refused('invalid', 'The command of an exec line has to be one line.')
  return `exec ${command.trim()}`
}

function commitLines({ step, commit, message }: CommitTodo, isReplaced: boolean, config: Config): string[] {
  // The temporary commits of a rewrite have no ids until it runs.
  const id = /^(HEAD(~\d+)?|ORIG_HEAD)$/.test(commit) ? commit : idWord(commit)
  const rewords = step !== 'drop' && (step === 'reword' || message !== undefined)
  if (rewords && !message?.trim()) throw new Refused('incomplete', `${commit.slice(0, 7)} needs a message.`)
  if (message?.includes('\0')) throw new Refused('invalid', 'A commit message cannot hold a NUL byte.')
  const word = step === 'reword' ? 'pick' : isReplaced ? 'fixup' : step
  return [`${word} ${id}`, ...(rewords ? [rewordLine(config, message!)] : [])]
}

export function formatTodo(todo: readonly Todo[], config: Config): string[] {
  if (todo.length === 0) throw new Refused('incomplete', 'The list of commits is empty.')
  const first = todo.find(({ step }) => step !== 'drop')
  if (first && isSquashOrFixup(first)) {
    throw new Refused('incomplete', `The first commit has nothing before it to ${first.step} into.`)
  }
  return todo.flatMap((entry, at) => {
    switch (entry.step) {
      case 'break':
        return 'break'
      case 'exec':
        return execLine(entry.command)
      case 'label':
        return `label ${nameWord(entry.label)}`
      case 'reset':
        return `reset ${entry.target === NEW_ROOT ? NEW_ROOT : commitWord(entry.target)}`
      case 'merge':
        return `merge -C ${idWord(entry.commit)} ${entry.parents.map(commitWord).join(' ')}`
      case 'update-ref':
        return `update-ref ${nameWord(entry.ref)}`
      default:
        return commitLines(entry, entry.step === 'squash' && isMessageReplaced(todo, at), config)
    }
  })
}

/** Null for an `exec`, and for anything else that would run a program or open an editor. */
function parseInstruction(line: string): Todo | null {
  const [word, first, ...others] = line
    .replace(/\s#(\s.*)?$/, '')
    .trim()
    .split(/[ \t]+/)
  const is = (step: string, letter = step[0]) => word === step || word === letter
  if (is('break')) return { step: 'break' }
  if (first === undefined) return null
  const step = COMMIT_STEPS.find((each) => is(each))
  if (step) return first.startsWith('-') ? null : { step, commit: first }
  if (is('label')) return { step: 'label', label: first }
  if (is('reset', 't')) return { step: 'reset', target: line.includes(NEW_ROOT) ? NEW_ROOT : first }
  if (is('update-ref')) return { step: 'update-ref', ref: first }
  const [commit, ...parents] = others
  return is('merge') && first === '-C' && parents.length > 0 ? { step: 'merge', commit: commit!, parents } : null
}

export function parseTodo(text: string): Todo[] {
  const todo: Todo[] = []
  for (const line of text.split(/\r?\n/).filter((line) => !/^\s*(#|$)/.test(line))) {
    const [entry, message, last] = [parseInstruction(line), messageInLine(line), todo.at(-1)]
    if (entry) todo.push(entry)
    else if (last && isCommitTodo(last) && message !== null)
      Object.assign(last, { message }, last.step === 'pick' && { step: 'reword' })
    else throw cannotPredict(`the line "${visible(line)}" of the rebase`)
  }
  return todo
}

/** With `commit.cleanup=strip`, even a commit that is only picked would lose lines. A squash needs it for Git's comments. */
export function settingsForMessages(config: Config, lines: readonly string[]): string[] {
  if (lines.some((line) => line.startsWith('squash '))) return [NO_EDITOR]
  return alwaysStrips(config) ? ['commit.cleanup=whitespace'] : []
}
