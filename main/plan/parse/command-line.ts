// Reads what was typed or pasted. One command becomes its verb's action if it can. Anything else stays as it was typed.
import { inputOf, withInput, type GitCommand } from '../../../shared/command/command'
import { readInvocation } from '../../../shared/command/invocation'
import { splitCommands, type CommandLine } from '../../../shared/command/split'
import { commandAction } from '../../../shared/model/action'
import type { TypedCommand } from '../../../shared/model/plan'
import { warning } from '../../../shared/pathspec/advice/advice'
import { visible, type Bytes } from '../../../shared/util/bytes'
import { once } from '../../../shared/util/memo'
import { NeedsGitError } from '../../../shared/util/problem'
import { UnreadableText } from '../../../shared/util/saved-text'
import { toRefusal } from '../planner'
import { Declined, Refused } from '../refusal'
import type { PlanContext } from '../verb'
import { expandAliases, type Alias } from './aliases'
import { parseCommand } from './command'
import { Mistake, requireGit, requireKnownName, requireQuotedMessage } from './mistakes'
import { readsStandardInput } from './standard-input'

const hasGit = async ({ state }: PlanContext) => (await state.constants.backend()) === 'git'

async function expand(context: PlanContext, typed: string[]): Promise<{ argv: string[]; aliases: Alias[] }> {
  await requireGit(context.state, typed)
  if (typed.length === 1) throw new Refused('incomplete', 'Type a Git command, such as git status.')
  return (await hasGit(context)) ? expandAliases(context.state, typed) : { argv: typed, aliases: [] }
}

async function parseOne(
  context: PlanContext,
  typed: string[],
  input: { read: () => Promise<Bytes>; isGiven: boolean; isTerminal: boolean },
  isAttended: boolean,
): Promise<TypedCommand> {
  const { argv, aliases } = await expand(context, typed)
  const read = async (name: string, folder: Bytes) => {
    const content = await (name === '-' ? input.read() : context.state.reader.inputFile(folder, name))
    if (typeof content !== 'string') throw new UnreadableText(content.failure)
    return content
  }
  const mistakeInTyped = (error: unknown) => {
    // The positions of a fix would be those of the expanded words.
    throw error instanceof Mistake && aliases.length > 0
      ? new Refused(error.kind, error.message, error.nextStep)
      : error
  }
  await requireQuotedMessage(context, argv).catch(mistakeInTyped)
  try {
    return { action: await parseCommand(context, argv, read, isAttended), advice: [], aliases }
  } catch (error) {
    if (!(error instanceof Declined)) throw error
    if (!(await hasGit(context))) throw new NeedsGitError(`Without Git, Pathlight cannot run ${error.what}.`)
  }
  await requireKnownName(context.state, argv).catch(mistakeInTyped)
  const hasInput = input.isGiven || (!input.isTerminal && readsStandardInput(readInvocation(argv)))
  return { action: commandAction([{ argv, ...(hasInput && withInput(await input.read())) }]), advice: [], aliases }
}

/** Parses a command that a shell has already split. `readInput` gives standard input, if the command reads it. */
export function readCommand(
  context: PlanContext,
  argv: string[],
  readInput: () => Promise<Bytes>,
  isAttended: boolean,
): Promise<TypedCommand> {
  const input = { read: once(readInput), isGiven: false, isTerminal: isAttended }
  return parseOne(context, argv, input, isAttended).catch((error: unknown) => ({ refusal: toRefusal(error) }))
}

const argvOf = ({ words }: CommandLine) => words.map(({ text }) => text)

function inputIn({ inputLines }: CommandLine) {
  const missing = new UnreadableText("The command reads standard input; put printf '%s\\n' ... | before it.")
  const read = () => (inputLines ? Promise.resolve(inputOf(inputLines)) : Promise.reject(missing))
  return { read, isGiven: inputLines !== null, isTerminal: false }
}

/** `onCommand` is told which command is being read, so that a mistake can be placed in the line. */
async function parseChain(context: PlanContext, lines: CommandLine[], onCommand: (line: CommandLine) => void) {
  if (!(await hasGit(context))) throw new NeedsGitError('Without Git, Pathlight plans one command at a time.')
  const [commands, aliases]: [GitCommand[], Alias[]] = [[], []]
  for (const line of lines) {
    onCommand(line)
    const expanded = await expand(context, argvOf(line))
    const earlier = commands.map(({ argv }) => readInvocation(argv).name)
    // An earlier command may define the alias, or make the file that a word names.
    if (expanded.aliases.length === 0 && !earlier.includes('config'))
      await requireKnownName(context.state, expanded.argv)
    if (expanded.aliases.length === 0 && earlier.every((name) => /^(add|status|diff)$/.test(name)))
      await requireQuotedMessage(context, expanded.argv)
    const { inputLines, always } = line
    commands.push({ argv: expanded.argv, ...(inputLines && { inputLines }), ...(always && { always }) })
    aliases.push(...expanded.aliases.filter(({ name }) => !aliases.some((known) => known.name === name)))
  }
  return { action: commandAction(commands), advice: [], aliases }
}

function correctionsOf(text: string, { words }: CommandLine, { fix }: Mistake): string[] {
  return fix.texts.map((fixed) => text.slice(0, words[fix.from]!.start) + fixed + text.slice(words[fix.to]!.end))
}

const explainUnquoted = (word: string) =>
  `A shell would expand the unquoted ${visible(word)} before Git saw it. Here Git gets it as written; quote it to do the same there.`

/** Parses text from the command bar. `readSetup` handles `git init` and `git clone`, and gives null for the rest. */
export async function readCommandLine(
  context: PlanContext,
  text: string,
  readSetup: (argv: string[]) => TypedCommand | null,
  isAttended = true,
): Promise<TypedCommand> {
  let current: CommandLine = { words: [], inputLines: null, always: false }
  try {
    const lines = splitCommands(text)
    current = lines[0] ?? current
    const typed: TypedCommand =
      lines.length > 1
        ? await parseChain(context, lines, (line) => (current = line))
        : (readSetup(argvOf(current)) ?? (await parseOne(context, argvOf(current), inputIn(current), isAttended)))
    const unquoted = lines.flatMap(({ words }) => words.filter(({ expands }) => expands))
    const advice = unquoted.map(({ text }) => warning('side-effect', null, explainUnquoted(text)))
    return 'action' in typed ? { ...typed, advice } : typed
  } catch (error) {
    const corrections = error instanceof Mistake ? correctionsOf(text, current, error) : []
    return { refusal: toRefusal(error), ...(corrections.length > 0 && { corrections }) }
  }
}
