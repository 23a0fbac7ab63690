// Git on Windows and macOS rewrites the paths that it is given. We do the same first, so that the preview stays
// correct.

/** Windows allows 32,767 characters. The rest is left for Git's own path and the options. */
export const MAX_COMMAND_CHARACTERS = 30_000

/** An upper bound: each word counts with a space, two quotes, and an escape for each quote and backslash in it. */
export const commandLineLength = (words: readonly string[]): number =>
  words.reduce((sum, word) => sum + word.replace(/["\\]/g, '..').length + 3, 0)

/** Splits the words, in order, into as few command lines as can hold them. */
export function splitIntoCommandLines(words: readonly string[], maxWords: number): string[][] {
  const lines: string[][] = []
  let room = 0
  for (const word of words) {
    const length = commandLineLength([word])
    if (length > room || lines.at(-1)!.length === maxWords) {
      lines.push([])
      room = MAX_COMMAND_CHARACTERS
    }
    lines.at(-1)!.push(word)
    room -= length
  }
  return lines
}

/** Normalises to NFC as macOS does, which leaves three ranges of characters alone. */
export const composed = (word: string): string =>
  word.replace(/[^\u2000-\u2fff\uf900-\ufaff\u{2f800}-\u{2faff}]+/gu, (run) => run.normalize())

/** On Windows a backslash separates folders, and escapes nothing. */
const withSlashes = (path: string): string => (process.platform === 'win32' ? path.replaceAll('\\', '/') : path)

/** A pathspec element as Git will read it from its arguments. */
export function normalizeElement(element: string, composes: boolean): string {
  const path = element.replace(/^:\([^)]*\)/, '')
  const slashed = element.slice(0, element.length - path.length) + withSlashes(path)
  return composes ? composed(slashed) : slashed
}
