import { formatPerson, type Person } from './mail'

const TRAILER = /^([A-Za-z][\w-]*): +(\S.*)$/
const REVIEW_TRAILER =
  /^(Reviewed|Acked|Tested)-by: *([^<>]*<[^\s<>@]+@[^\s<>]+>(?: +(?:#.*|\[.*\]|\(.*\)))?|[^\s<>@]+@[^\s<>]+)\s*$/i
/** Below such a line a mail holds someone else's words, though they are not marked with `>`. */
const QUOTED_SECTION_START =
  /^(-- |-+ ?(Original|Forwarded) message ?-+|_{20,}|Begin forwarded message:|From: .*\n(Sent|Date): .*|diff --git .*)$/im

const MAX_TRAILER_LENGTH = 1000

export function uniqueTrailers(trailers: readonly string[]): string[] {
  const firsts = new Map<string, string>()
  for (const trailer of trailers) {
    const key = trailer.toLowerCase().replace(/[\s"]+/g, '')
    if (!firsts.has(key)) firsts.set(key, trailer)
  }
  return [...firsts.values()]
}

const lastParagraph = (message: string) =>
  message
    .trimEnd()
    .split(/\n\s*\n/)
    .at(-1)!
    .split('\n')

/**
 * As in Git, the last paragraph counts if it has only trailers, or if it has a sign-off and at least a quarter of its
 * lines are trailers.
 */
export function trailersOf(message: string): string[] {
  const lines = lastParagraph(message)
    .join('\n')
    .replace(/\n[ \t]+/g, ' ')
    .split('\n')
  const trailers = lines.filter((line) => TRAILER.test(line)).map((line) => line.replace(TRAILER, '$1: $2').trimEnd())
  const isSigned = trailers.some((line) => line.startsWith('Signed-off-by: '))
  return trailers.length === lines.length || (isSigned && trailers.length * 4 >= lines.length) ? trailers : []
}

/** The Reviewed-by, Acked-by and Tested-by that the writer of a reply gives, and does not merely quote. */
export function trailersGivenIn(reply: string): string[] {
  const own = reply.slice(0, QUOTED_SECTION_START.exec(reply)?.index)
  return own.split('\n').flatMap((line) => {
    if (line.length > MAX_TRAILER_LENGTH) return []
    const [, key, value] = REVIEW_TRAILER.exec(line.replaceAll('\u00a0', ' ')) ?? []
    return key ? [`${key[0]!.toUpperCase()}${key.slice(1).toLowerCase()}-by: ${value!.trim().replace(/ +/g, ' ')}`] : []
  })
}

export function withTrailers(message: string, added: readonly string[]): string {
  const own = uniqueTrailers(trailersOf(message))
  const fresh = uniqueTrailers([...own, ...added]).slice(own.length)
  if (fresh.length === 0) return message
  return [message.trimEnd(), fresh.join('\n')].filter(Boolean).join(own.length > 0 ? '\n' : '\n\n')
}

export const trailerBy = (key: string, person: Person): string => `${key}: ${formatPerson(person)}`

export function isSignedOffBy(message: string, { name, email }: Person): boolean {
  const signOffs = message
    .split('\n')
    .filter((line) => /^signed-off-by:/i.test(line))
    .map((line) => line.toLowerCase())
  return signOffs.some(
    (line) => line.includes(email.toLowerCase()) || (name !== '' && line.includes(name.toLowerCase())),
  )
}
