const LINK = /\b((?:https?:\/\/|mailto:)[\w!#$%&()*+,./:;=?@[\]~-]{1,2000})/

/**
 * The address if it is safe to hand to the browser or the mail program, or else null. Any other scheme could start a
 * program. A name before an @ disguises the host, and some mail programs attach the files that a query names.
 */
export function externalLink(address: string): string | null {
  const [, scheme, rest = ''] = /^(https?:\/\/|mailto:)([!-~]+)$/.exec(address) ?? []
  if (scheme === undefined || /["<>\\]/.test(rest)) return null
  const isPlain = scheme === 'mailto:' ? /^[\w.+=-]+@[\w.-]+$/.test(rest) : /^[^/?#@]+([/?#]|$)/.test(rest)
  return isPlain ? address : null
}

/** Removes the punctuation of the surrounding sentence from the end of a link. */
function trimmed(link: string): string {
  let end = link.length
  const isStray = (character: string) =>
    '.,:;!?'.includes(character) ||
    (character === ')' && !link.includes('(')) ||
    (character === ']' && !link.includes('['))
  while (isStray(link[end - 1]!)) end--
  return link.slice(0, end)
}

/** Splits the text into links and plain pieces. A link's text is always its address. */
export function withLinks(text: string): { text: string; isLink: boolean }[] {
  return text.split(LINK).flatMap((piece, at) => {
    const link = at % 2 === 1 ? externalLink(trimmed(piece)) : null
    const rest = { text: piece.slice(link?.length ?? 0), isLink: false }
    return [...(link ? [{ text: link, isLink: true }] : []), ...(rest.text ? [rest] : [])]
  })
}
