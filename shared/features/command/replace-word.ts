import { quotePosix } from '../../command/shell'
import { CommandLineError, splitCommands, type Word } from '../../command/split'

/** A word that is taken away must leave another path behind, or the command would mean every file. */
const leavesPath = (words: Word[], word: Word) => {
  const separator = words.findIndex(({ text }) => text === '--')
  return words.slice(separator < 0 ? 2 : separator + 1).some((other) => other !== word && !other.text.startsWith('-'))
}

/**
 * Replaces a pathspec in each command of a typed line. Paths come last, so of two equal words, as in
 * `git grep '*.c' -- '*.c'`, it takes the last. Null if no command has the word.
 */
export function replaceWord(line: string, word: string, replacements: readonly string[]): string | null {
  try {
    const found = splitCommands(line).flatMap(({ words }) => {
      const last = words.findLast(({ text }) => text === word)
      return last ? [{ ...last, isRemovable: leavesPath(words, last) }] : []
    })
    if (found.length === 0) return null
    if (replacements.length === 0 && found.some(({ isRemovable }) => !isRemovable)) return 'git '
    const written = replacements.map((each) => ` ${quotePosix(each)}`).join('')
    return found.reduceRight(
      (text, { start, end }) => text.slice(0, start).replace(/ $/, '') + written + text.slice(end),
      line,
    )
  } catch (error) {
    if (error instanceof CommandLineError) return null
    throw error
  }
}
