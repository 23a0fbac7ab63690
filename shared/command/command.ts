import * as z from 'zod'
import { toBytes, toText, type Bytes } from '../util/bytes'
import { MAX_COMMANDS_IN_LINE } from '../util/limits'

const MAX_COMMANDS_SHOWN = 3
const WRITTEN_CHARACTERS_PER_LINE = 12

export interface GitCommand {
  /** Starts with "git". */
  argv: string[]
  /** Sent to standard input, each with a newline after it. */
  inputLines?: string[]
  /** The lines have their own line ends, as input needs that does not end with one. */
  verbatim?: true
  /** It follows a `;` or a line break, so it runs even if the command before it failed. */
  always?: true
}

/** Git has no command for adding lines to a file such as .gitignore. */
export interface AppendCommand {
  appendTo: string
  inputLines: string[]
}

/** Git has no command for replacing a file's content, as an editor does. */
export interface WriteCommand {
  writeTo: string
  /** Each line includes its line end, except perhaps the last. */
  inputLines: string[]
}

/** Git has no command for bringing back a point of the timeline. */
interface RecoverCommand {
  /** The words after `pathlight recover`. */
  recover: string[]
  inputLines?: undefined
}

export type Command = GitCommand | AppendCommand | WriteCommand | RecoverCommand

export const gitCommandSchema = z.object({
  argv: z.array(z.string()),
  inputLines: z.array(z.string()).optional(),
  verbatim: z.literal(true).optional(),
  always: z.literal(true).optional(),
})

export const commandSchema: z.ZodType<Command> = z.union([
  gitCommandSchema,
  z.object({ appendTo: z.string(), inputLines: z.array(z.string()) }),
  z.object({ writeTo: z.string(), inputLines: z.array(z.string()) }),
  z.object({ recover: z.array(z.string()) }),
])

export const isGitCommand = (command: Command): command is GitCommand => 'argv' in command

/** Whether a shell would run this command next: after a failure it skips those that are joined by `&&`. */
export const runsAfter = (hasFailed: boolean, command: Command): boolean =>
  !hasFailed || (isGitCommand(command) && command.always === true)

export const inputOf = (lines: readonly string[]): Bytes => toBytes(lines.map((line) => `${line}\n`).join(''))

/** The fields that give a command this standard input. */
export function withInput(input: Bytes): Pick<GitCommand, 'inputLines' | 'verbatim'> {
  const text = toText(input)
  if (text.endsWith('\n') && !text.includes('\0')) return { inputLines: text.slice(0, -1).split('\n') }
  return text === '' ? {} : { inputLines: text.split(/(?<=[\n\0])/), verbatim: true }
}

/** Shows less of a file that is written, so that the Git command after it, which stages the file, stays in view. */
function linesToShow(command: Command, maxLines: number): string[] {
  const lines = command.inputLines?.slice(0, maxLines) ?? []
  let room = maxLines * WRITTEN_CHARACTERS_PER_LINE
  return 'writeTo' in command ? lines.filter((line) => (room -= line.length + 2) >= 0) : lines
}

/** The part of the commands that is shown, and how many input lines and further commands are left out. */
export function abridge(commands: readonly Command[], maxLines: number): { commands: Command[]; omittedLines: number } {
  const lineCount = (list: readonly Command[]) =>
    list.reduce((sum, { inputLines = [] }) => sum + 1 + inputLines.length, 0)
  // None of a typed line's commands may be hidden, since any of them could be the one that does harm.
  const couldBeTyped =
    commands.length <= MAX_COMMANDS_IN_LINE && commands.every((each) => isGitCommand(each) || 'appendTo' in each)
  const shown = commands
    .slice(0, couldBeTyped ? undefined : MAX_COMMANDS_SHOWN)
    .map((command) => (command.inputLines ? { ...command, inputLines: linesToShow(command, maxLines) } : command))
  return { commands: shown, omittedLines: lineCount(commands) - lineCount(shown) }
}

/** An editor that replaces Git's text with the command's standard input. */
export const COPY_INPUT = 'cat >'
