import { toText, visible, type Bytes } from '../../shared/util/bytes'
import { inputOf } from '../../shared/command/command'
import { splitCommandLine } from '../../shared/command/split'
import { warning } from '../../shared/pathspec/advice/advice'
import type { TypedCommand } from '../../shared/model/plan'
import { UnreadableText } from '../../shared/util/saved-text'
import type { RepositoryState } from '../state/state'
import { typedSetup } from '../features/remotes/setup/typed'
import { findSetup } from '../features/remotes/setup/verbs'
import { parseCommand } from './parse-command'
import { toRefusal } from './planner'
import type { Place } from './verb'

/** A command that a shell has split already. `readInput` gives its standard input, if it wants any. */
export async function readCommand(
  state: RepositoryState,
  place: Place,
  argv: string[],
  readInput: () => Promise<Bytes>,
): Promise<TypedCommand> {
  const read = async (name: string, folder: Bytes) => {
    const content = await (name === '-' ? readInput() : state.reader.inputFile(folder, name))
    if (typeof content !== 'string') throw new UnreadableText(content.failure)
    return content
  }
  try {
    return { action: await parseCommand(state, place, argv, read), advice: [] }
  } catch (error) {
    return { refusal: toRefusal(error) }
  }
}

/** A command as it was pasted into the command bar. */
export async function readCommandLine(state: RepositoryState, place: Place, line: string): Promise<TypedCommand> {
  try {
    const { words, inputLines } = splitCommandLine(line)
    const readInput = () => {
      if (!inputLines) throw new UnreadableText("The command reads standard input; put printf '%s\\n' ... | before it.")
      return Promise.resolve(inputOf(inputLines))
    }
    const argv = words.map(({ text }) => text)
    const setup = findSetup(argv)
    if (setup) return typedSetup(setup, toText(place.roots[0]!))
    const typed = await readCommand(state, place, argv, readInput)
    const explain = (word: string) =>
      `A shell would expand the unquoted ${visible(word)} before Git saw it. Here Git gets it as written; quote it to do the same there.`
    const advice = words.filter(({ expands }) => expands).map(({ text }) => warning('side-effect', null, explain(text)))
    return 'action' in typed ? { ...typed, advice } : typed
  } catch (error) {
    return { refusal: toRefusal(error) }
  }
}
