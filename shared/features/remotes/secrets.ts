const MASK = '***'
const MAX_HELD = 8192

// A password may hold an unescaped @ or /, but digits and a slash after the colon are a port.
const WITH_PASSWORD = /:\/\/[^\s/:[]*:(?!\d*\/)(?:[^\s/]*|[^\s@]*)@/g
const WEB_USER = /(https?:\/\/)([^\s/]+)@/gi
const TOKEN_PARAMETER = /([?&](?:[a-z_-]*token|password|secret|api_?key)=)[^\s&'"]+/gi
const TOKEN_PREFIX = /^(gh[pousr]_|github_pat_|gl[a-z]+-[\w-]{16}|hf_\w{16}|ATBB|ATCTT)/

/** Hides whatever in a URL could be a secret. Over HTTP the user name can be a token, so it is hidden too. */
function maskSecrets(text: string): string {
  return text
    .replace(WITH_PASSWORD, `://${MASK}@`)
    .replace(WEB_USER, `$1${MASK}@`)
    .replace(/:\/\/\S+/g, (url) => url.replace(TOKEN_PARAMETER, `$1${MASK}`))
}

function isToken(user: string, url: string): boolean {
  if (TOKEN_PREFIX.test(user)) return true
  // Some hosts put the account's name both before the @ and in the path. Such a name is not a token.
  return /^[\w-]{20,}$/.test(user) && /\d/.test(user) && !url.includes(`/${user}/`)
}

/** True if the URL holds a password or a token, as opposed to just the name of a user. */
export function holdsSecret(url: string): boolean {
  const packed = url.replace(/\s/g, '_')
  if (!packed.includes('://')) return false
  if (packed.search(WITH_PASSWORD) >= 0 || packed.search(TOKEN_PARAMETER) >= 0) return true
  return [...packed.matchAll(WEB_USER)].some(([, , user]) => isToken(user!, packed))
}

/** A URL as it may be shown. */
export const shownUrl = (url: string): string => (holdsSecret(url) ? maskSecrets(url.replace(/\s/g, '_')) : url)

/** Masks text that arrives in pieces. It holds back the last word if that could still become a URL. */
export class SecretFilter {
  private held = ''

  write(piece: string): string {
    const text = this.held + piece
    let start = text.length
    while (start > 0 && !/\s/.test(text[start - 1]!)) start--
    const word = text.slice(start)
    this.held = word.length < MAX_HELD && /:|h(t(t(ps?)?)?)?$/i.test(word) ? word : ''
    return maskSecrets(text.slice(0, text.length - this.held.length))
  }

  end(): string {
    const { held } = this
    this.held = ''
    return maskSecrets(held)
  }
}
