// The trailers that people give in their replies to a patch.
import { formatPerson, type Mail, type Person } from './mail'

const BY_PERSON = /^([a-z][a-z-]*-by): *([^<>]*<[^\s<>@]+@[^\s<>]+>(?: *(?:#.*|\[.*\]|\(.*\)))?|[^\s<>@]+@[^\s<>]+)$/i
/** The value must have the right form, since a sentence can start with one of these words too. */
const ABOUT_PATCH =
  /^(?:(Fixes): *([0-9a-f]{7,64}\b.*|https?:\/\/\S+)|(Link|BugLink|Closes|Obsoleted-by): *(https?:\/\/\S+(?: +[#[].*)?)|(Change-Id): *(\S+))$/i
/** Below such a line a mail holds someone else's words, though they are not marked with `>`. */
const QUOTED_SECTION_START =
  /^(-- |-+ ?(Original|Forwarded) message ?-+|_{20,}|Begin forwarded message:|From: .*\n(Sent|Date): .*|diff --git .*)$/im

const MAX_TRAILER_LENGTH = 1000

/** Those that the user can add to a patch, in the order in which they are added. */
export const OWN_TRAILERS = ['Reviewed-by', 'Acked-by', 'Tested-by', 'Signed-off-by']
/** Those that the user can give in a reply. */
export const REPLY_TRAILERS = ['Reviewed-by', 'Acked-by', 'Tested-by', 'Nacked-by'] as const

/** Undoes what mail programs do to addresses and links, and to spaces. */
const withoutMarkup = (line: string) =>
  line
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/&lt;([^&]*)&gt;/g, '<$1>')
    .replace(/\[([^\]]+)\]\((?:mailto|https?):[^)]*\)/g, '$1')
    .replace(/(@[^\s<>]+>?) ?[<[(]mailto:[^>\])]*[>\])]/g, '$1')
    .replace(/<mailto:/g, '<')
    .replace(/(https?:\/\/[^\s<>]+) ?<https?:[^<>]*>/, '$1')
    .replace(/^([\w-]+): ?<(https?:[^<>]*)>/, '$1: $2')
    .replace(/< ?([^\s<>]+) ?>/, '<$1>')
    .trim()

/** The line, with the next one if a mail program has wrapped it there. */
function unwrapped(line: string, next = ''): string {
  const lacksAddress = /-by:\s[^<@]+$/i.test(line) && /^\s*<\S+@/.test(next)
  const lacksBracket = /^\s*Fixes: \w+ \(/i.test(line) && !/\)\s*$/.test(line) && /\)\s*$/.test(next)
  return lacksAddress || lacksBracket ? `${line} ${next}` : line
}

/** The trailers that the writer of a reply gives, and does not merely quote. */
export function trailersGivenIn(reply: string): string[] {
  const lines = reply.slice(0, QUOTED_SECTION_START.exec(reply)?.index).split('\n')
  return lines.flatMap((line, at) => {
    if (line.length > MAX_TRAILER_LENGTH || !/^\s*[\w-]+:/.test(line)) return []
    const next = lines[at + 1]?.slice(0, MAX_TRAILER_LENGTH) ?? ''
    const text = withoutMarkup(unwrapped(line, next))
    const [key, value] = (BY_PERSON.exec(text) ?? ABOUT_PATCH.exec(text))?.slice(1).filter(Boolean) ?? []
    if (key === undefined) return []
    const rest = /-by$/i.test(key) || key === key.toUpperCase() ? key.slice(1).toLowerCase() : key.slice(1)
    // A line in brackets says which part of the patch the trailer above it is for.
    const scope = /^\s*\[[^\]]*[a-z][^\]]*\]\s*$/i.test(next) && !/snip/i.test(next) ? `\n${next.trim()}` : ''
    return [`${key[0]!.toUpperCase()}${rest}: ${value}${scope}`]
  })
}

/** `ann+linux@mail.example.com` is the same person as `ann@example.com`. */
function isSameAddress(a: string, b: string): boolean {
  const [one, other] = [a, b].map((address) => address.toLowerCase().replace(/\+[^@]*@/, '@')) as [string, string]
  const inParentDomain = (address: string) => address.replace(/@[^.]+\.(?=.*\.)/, '@')
  return one === other || inParentDomain(one) === other || one === inParentDomain(other)
}

/** The words of a name in any order, for "Last, First". A mailing list may have added "via" and its own name. */
const wordsOf = (name: string) =>
  (
    name
      .toLowerCase()
      .replace(/ via .*/, '')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  )
    .sort()
    .join(' ')

/** False if the trailer names someone other than the sender of the reply, who may never have given it. */
export function isSendersOwn(trailer: string, { author }: Pick<Mail, 'author'>): boolean {
  const value = BY_PERSON.exec(trailer.split('\n')[0]!)?.[2]
  if (value === undefined) return true
  const [, name = '', email = value] = /^([^<]*)<([^>]*)>/.exec(value) ?? []
  return isSameAddress(email, author.email) || (wordsOf(name) !== '' && wordsOf(name) === wordsOf(author.name))
}

export const isObjection = (trailer: string): boolean => /^(Nack|Nacked|Naked|Nak|Rejected)-by:/i.test(trailer)

export const DEFAULT_LINK_MASK = 'https://lore.kernel.org/r/%s'

/** `mask` is the address of a mail in an archive, with %s for its id. */
export function linkTo(messageId: string, mask: string): string {
  const escaped = encodeURIComponent(messageId.replace(/\p{Cs}/gu, '')).replace(/%(40|2B|3D|24)/g, decodeURIComponent)
  return `Link: ${mask.replace('%s', () => escaped)}`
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
