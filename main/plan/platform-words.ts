// Git for Windows and for macOS rewrite the paths that they are given. Doing it first keeps the preview true.

/** The most that Windows takes is 32,767. The rest is for Git's own path and the options. */
export const MAX_COMMAND_CHARACTERS = 30_000

/** At most: with a space and quotes around it, and an escape for each quote and backslash. */
export const charactersOf = (words: readonly string[]): number =>
  words.reduce((sum, word) => sum + word.replace(/["\\]/g, '..').length + 3, 0)

/** In order, in as few commands as hold them. */
export function inCommandLines(words: readonly string[], maxWords: number): string[][] {
  const lines: string[][] = []
  let room = 0
  for (const word of words) {
    const length = charactersOf([word])
    if (length > room || lines.at(-1)!.length === maxWords) {
      lines.push([])
      room = MAX_COMMAND_CHARACTERS
    }
    lines.at(-1)!.push(word)
    room -= length
  }
  return lines
}

/** As Apple's NFC, which leaves three ranges alone. */
export const composed = (word: string): string =>
  word.replace(/[^\u2000-\u2fff\uf900-\ufaff\u{2f800}-\u{2faff}]+/gu, (run) => run.normalize())

/** On Windows a backslash separates folders, and escapes nothing. */
export const withSlashes = (path: string): string => (process.platform === 'win32' ? path.replaceAll('\\', '/') : path)

/** A pathspec element as Git will read it from its arguments. */
export function asGitReads(element: string, composes: boolean): string {
  const path = element.replace(/^:\([^)]*\)/, '')
  const slashed = element.slice(0, element.length - path.length) + withSlashes(path)
  return composes ? composed(slashed) : slashed
}
