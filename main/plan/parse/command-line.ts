import { visible, type Bytes } from '../../../shared/util/bytes'
import { inputOf } from '../../../shared/command/command'
import { splitCommandLine } from '../../../shared/command/split'
import { warning } from '../../../shared/pathspec/advice/advice'
import type { TypedCommand } from '../../../shared/model/plan'
import { UnreadableText } from '../../../shared/util/saved-text'
import { parseCommand } from './command'
import { toRefusal } from '../planner'
import type { PlanContext } from '../verb'

/** Parses a command that a shell has already split. `readInput` gives standard input, if the command reads it. */
export async function readCommand(
  context: PlanContext,
  argv: string[],
  readInput: () => Promise<Bytes>,
): Promise<TypedCommand> {
  const read = async (name: string, folder: Bytes) => {
    const content = await (name === '-' ? readInput() : context.state.reader.inputFile(folder, name))
    if (typeof content !== 'string') throw new UnreadableText(content.failure)
    return content
  }
  try {
    return { action: await parseCommand(context, argv, read), advice: [] }
  } catch (error) {
    return { refusal: toRefusal(error) }
  }
}

/** Parses a line from the command bar. `readSetup` handles `git init` and `git clone`, and gives null for the rest. */
export async function readCommandLine(
  context: PlanContext,
  line: string,
  readSetup: (argv: string[]) => TypedCommand | null,
): Promise<TypedCommand> {
  try {
    const { words, inputLines } = splitCommandLine(line)
    const readInput = () => {
      if (!inputLines) throw new UnreadableText("The command reads standard input; put printf '%s\\n' ... | before it.")
      return Promise.resolve(inputOf(inputLines))
    }
    const argv = words.map(({ text }) => text)
    const setup = readSetup(argv)
    if (setup) return setup
    const typed = await readCommand(context, argv, readInput)
    const explain = (word: string) =>
      `A shell would expand the unquoted ${visible(word)} before Git saw it. Here Git gets it as written; quote it to do the same there.`
    const advice = words.filter(({ expands }) => expands).map(({ text }) => warning('side-effect', null, explain(text)))
    return 'action' in typed ? { ...typed, advice } : typed
  } catch (error) {
    return { refusal: toRefusal(error) }
  }
}
