// The trailers at the end of a commit message, such as Signed-off-by.

/** With `isBody`, the text lacks the subject, so that its first paragraph can be trailers too. */
interface Form {
  isBody?: boolean
}

const TRAILER = /^([A-Za-z][\w-]*|BREAKING CHANGE):(?: +|$)/
const WRITTEN_BY_GIT = /^(Signed-off-by: |\(cherry picked from commit )/

export const startsTrailer = (line: string): boolean => TRAILER.test(line) || WRITTEN_BY_GIT.test(line)

/**
 * The lines of the last paragraph, if that holds trailers. As in Git, it must hold nothing else, or else have a line
 * that Git wrote, with at least a quarter of its lines being trailers.
 */
export function trailerBlockOf(message: string, { isBody = false }: Form = {}): string[] {
  const paragraphs = message.trimEnd().split(/\n\s*\n/)
  const lines = paragraphs.length > 1 || isBody ? paragraphs.at(-1)!.split('\n') : []
  const starts = lines.filter((line, at) => at === 0 || !/^[ \t]/.test(line))
  const count = starts.filter(startsTrailer).length
  const isMostly = starts.some((line) => WRITTEN_BY_GIT.test(line)) && count * 4 >= starts.length
  return count === starts.length || isMostly ? lines : []
}

/** Each on one line. */
export function trailersOf(message: string, form?: Form): string[] {
  const lines = trailerBlockOf(message, form)
    .join('\n')
    .replace(/\n[ \t]+/g, ' ')
    .split('\n')
  return lines.filter((line) => TRAILER.test(line)).map((line) => line.replace(TRAILER, '$1: ').trimEnd())
}

/** Those of `added` that repeat neither one of `present` nor one another. Case, spaces and quotes do not count. */
export function newTrailers(present: readonly string[], added: readonly string[]): string[] {
  const keyOf = (trailer: string) => trailer.toLowerCase().replace(/[\s"]+/g, '')
  const seen = new Set(present.map(keyOf))
  return added.filter((trailer) => !seen.has(keyOf(trailer)) && seen.add(keyOf(trailer)))
}

export function withTrailers(message: string, added: readonly string[], form: Form = {}): string {
  const fresh = newTrailers(trailersOf(message, form), added).join('\n')
  if (fresh === '') return message
  if (form.isBody && message.trim() === '') return fresh
  return `${message.trimEnd()}${trailerBlockOf(message, form).length > 0 ? '\n' : '\n\n'}${fresh}`
}
