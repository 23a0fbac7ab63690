// Git's own `reword` opens an editor, so a rebase sets a message with an `exec` line that amends the commit just made.
import { formatCommands } from '../../../shared/command/shell'
import { splitCommandLine } from '../../../shared/command/split'
import { hasStrayBytes } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { textOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { withSettings } from '../spell'
import { IN_UTF8, encodeMessage, keepingComments } from './storing'

const KEEPS_COMMENTS = '--cleanup=whitespace'

function formatLine(message: string, settings: string[], keepsComments: boolean): string {
  const lines = message.trim().split(/\r\n?|\n/)
  const argv = ['git', 'commit', '--amend', '--only', '--allow-empty', ...(keepsComments ? [KEEPS_COMMENTS] : [])]
  const command =
    lines.length === 1 && !hasStrayBytes(message)
      ? { argv: [...argv, '-m', lines[0]!] }
      : { argv: [...argv, '-F', '-'], inputLines: lines }
  return `exec ${formatCommands([withSettings(command, ...settings)], 'posix')}`
}

export function rewordLine(config: Config, message: string): string {
  const { text, settings } = encodeMessage(config, message)
  return formatLine(text, settings, 'cleanup' in keepingComments(config, { message: message.trim() }))
}

/** The message in a line that `rewordLine` wrote. Null for any other line. */
export function messageInLine(line: string): string | null {
  try {
    const { words, inputLines } = splitCommandLine(line.replace(/^exec /, ''))
    const argv = words.map(({ text }) => text)
    const message = inputLines?.join('\n') ?? argv.at(-1) ?? ''
    const options = argv.slice(0, -2)
    return formatLine(message, options.includes(IN_UTF8) ? [IN_UTF8] : [], options.includes(KEEPS_COMMENTS)) === line
      ? message
      : null
  } catch {
    return null
  }
}

export async function remainingTodoLines({ gitFolder, reader }: RepositoryState): Promise<string[]> {
  const todo = gitFolder.operation === 'rebase' && (await reader.gitFile('rebase-merge/git-rebase-todo'))
  return todo
    ? textOf(todo)
        .split('\n')
        .filter((line) => /^\s*\w/.test(line))
    : []
}

export const isSquashLine = (line: string): boolean => /^\s*(s|squash|f|fixup) /.test(line)

/** How many of these lines still go into the commit that the rebase is making. */
export const squashesLeft = (lines: readonly string[]): number =>
  [...lines, ''].findIndex((line) => !isSquashLine(line))

/** The line that will give the commit that the rebase is making a new message. */
export function pendingReword(lines: readonly string[]): { at: number; message: string } | null {
  const at = squashesLeft(lines)
  const message = messageInLine(lines[at] ?? '')
  return message === null ? null : { at, message }
}
