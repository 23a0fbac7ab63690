const LINK = /\b((?:https?:\/\/|mailto:)[\w!#$%&()*+,./:;=?@[\]~-]{1,2000})/

/**
 * The address as it may be handed to the browser or the mail program, or null. Any other scheme could start a program.
 * A name before an @ disguises the host, and some mail programs attach the files that a query names.
 */
export function externalLink(address: string): string | null {
  const [, scheme, rest = ''] = /^(https?:\/\/|mailto:)([!-~]+)$/.exec(address) ?? []
  if (scheme === undefined || /["<>\\]/.test(rest)) return null
  const isPlain = scheme === 'mailto:' ? /^[\w.+=-]+@[\w.-]+$/.test(rest) : /^[^/?#@]+([/?#]|$)/.test(rest)
  return isPlain ? address : null
}

/** Without the punctuation of the sentence around it. */
function trimmed(link: string): string {
  let end = link.length
  const isStray = (character: string) =>
    '.,:;!?'.includes(character) ||
    (character === ')' && !link.includes('(')) ||
    (character === ']' && !link.includes('['))
  while (isStray(link[end - 1]!)) end--
  return link.slice(0, end)
}

/** The text in pieces, which together are all of it. A link is never named by anything but its address. */
export function withLinks(text: string): { text: string; isLink: boolean }[] {
  return text.split(LINK).flatMap((piece, at) => {
    const link = at % 2 === 1 ? externalLink(trimmed(piece)) : null
    const rest = { text: piece.slice(link?.length ?? 0), isLink: false }
    return [...(link ? [{ text: link, isLink: true }] : []), ...(rest.text ? [rest] : [])]
  })
}
