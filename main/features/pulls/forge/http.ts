import { setTimeout as delay } from 'node:timers/promises'
import * as z from 'zod'
import { ProblemError } from '../../../../shared/util/problem'
import type { Token } from '../tokens'
import { NoAnswerError, RateLimitedError, RefusedError, ServerError } from './errors'
import { exchange, type Incoming, type Outgoing } from './exchange'

/** A longer wait for the rate limit is reported instead. */
const MAX_WAIT_MS = 10_000
/** GitHub asks for this pause when it names none. */
const DEFAULT_PAUSE_MS = 60_000
const MAX_TRIES = 3
const MAX_QUOTED = 300

const HOW_TO_GIVE_A_TOKEN = 'give it to Git’s credential helper or to gh, or paste it in the window'

const text = z.string().optional().catch(undefined)
const complaintSchema = z.object({
  message: z.string(),
  errors: z.array(z.union([z.string(), z.object({ message: text, field: text, code: text })])).catch([]),
})

export function jsonOf({ text }: { text: string }): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** What the forge says is wrong, or else nothing. */
export function complaintIn(reply: Incoming): string {
  const { message = '', errors = [] } = complaintSchema.safeParse(jsonOf(reply)).data ?? {}
  const details = errors.map((each) =>
    typeof each === 'string' ? each : (each.message ?? [each.field, each.code].join(' ').trim()),
  )
  return [message, ...details].filter(Boolean).join(': ')
}

/** The milliseconds for which the forge takes no more requests. Null if this is another kind of reply. */
function pauseAskedFor(reply: Incoming): number | null {
  const { status, headers } = reply
  if (status !== 403 && status !== 429) return null
  const [after, reset] = [headers['retry-after'] ?? '', Number(headers['x-ratelimit-reset'])]
  // The server's own time, since this machine's clock may be wrong.
  const now = Date.parse(headers.date ?? '') || Date.now()
  if (/^\d{1,9}$/.test(after)) return Number(after) * 1000
  if (Date.parse(after)) return Date.parse(after) - now
  if (headers['x-ratelimit-remaining'] === '0' && reset) return reset * 1000 - now
  return status === 429 || /rate limit/i.test(complaintIn(reply)) ? DEFAULT_PAUSE_MS : null
}

/**
 * A forge behind a proxy can name another host in its links. Only the query of the next page is taken, so a link never
 * decides where a request goes.
 */
function nextPage(url: URL, { headers }: Incoming): string | null {
  const query = /<[^<>?]*(\?[^<>]*)>;\s*rel="next"/.exec(String(headers.link))?.[1]
  return query && query !== url.search ? `<${url.origin}${url.pathname}${query}>; rel="next"` : null
}

interface Access {
  /** Asked for once. They are tried in this order, until the forge takes one. */
  tokens: () => Promise<Token[]>
  ca?: Buffer
}

/** The way to one forge's API. Every request of its client passes here, and only here is a token added. */
export class ForgeHttp {
  /** How many more requests the rate limit allows, if the forge says. */
  remaining = Infinity
  private accepted = 0
  private pausedUntil = 0
  private readonly origin: string
  private readonly host: string

  constructor(
    readonly api: string,
    private readonly access: Access,
  ) {
    ;({ origin: this.origin, host: this.host } = new URL(api))
  }

  /** The token in use. */
  async token(): Promise<Token | undefined> {
    return (await this.access.tokens())[this.accepted]
  }

  /** For the client libraries. Unlike the real `fetch`, it throws unless the reply is a success, and names no content type. */
  readonly fetch = async (address: string | URL | Request, init: RequestInit = {}): Promise<Response> => {
    const url = new URL(address as string)
    if (url.origin !== this.origin) throw new Error(`A request for ${this.host} was addressed to ${url.host}.`)
    const headers = Object.fromEntries(new Headers(init.headers))
    const reply = await this.send(url, {
      method: init.method ?? 'GET',
      headers,
      body: (init.body as string) ?? undefined,
    })
    // A sign-in page in front of the forge also comes as a success.
    if (!/^\s*([[{]|null|$)/.test(reply.text))
      throw new NoAnswerError(
        `${this.host} answered with a page, and not as a forge.`,
        'A proxy may want you to sign in.',
      )
    const [link, total] = [nextPage(url, reply), reply.headers['x-total-count']]
    const response = new Response(reply.text || null, {
      headers: { ...(link && { link }), ...(total && { total: String(total) }) },
    })
    // Octokit's paging reads it.
    return Object.defineProperty(response, 'url', { value: url.href })
  }

  private async send(url: URL, outgoing: Outgoing): Promise<Incoming> {
    const isRead = outgoing.method === 'GET'
    for (let tries = 1; ; tries++) {
      const tokens = await this.access.tokens()
      const at = this.accepted
      const token = tokens[at]
      await this.waitForRateLimit(token)
      const mayRepeat = tries < MAX_TRIES + at
      const reply = await this.exchange(url, outgoing, token).catch((error: unknown) => {
        // Only a read is safe to repeat without knowing what became of it.
        if (error instanceof NoAnswerError && isRead && tries === 1) return null
        throw error
      })
      if (!reply) continue
      if (reply.status < 300) return reply
      if (reply.status < 400) return this.follow(url, outgoing, reply)
      const pause = pauseAskedFor(reply)
      if (pause !== null) {
        this.pausedUntil = Date.now() + Math.max(pause, 1000)
        if (!mayRepeat) throw new RateLimitedError(this.host, this.pausedUntil, token !== undefined)
      } else if (reply.status === 401 && at + 1 < tokens.length) {
        this.accepted = Math.max(this.accepted, at + 1)
      } else if (reply.status > 500 && isRead && mayRepeat) {
        await delay(tries * 250)
      } else {
        throw this.failure(reply, token, tokens)
      }
    }
  }

  private async waitForRateLimit(token: Token | undefined): Promise<void> {
    const wait = this.pausedUntil - Date.now()
    if (wait > MAX_WAIT_MS) throw new RateLimitedError(this.host, this.pausedUntil, token !== undefined)
    if (wait > 0) await delay(wait)
  }

  private async exchange(url: URL, outgoing: Outgoing, token?: Token): Promise<Incoming> {
    const headers = { ...outgoing.headers, ...(token && { authorization: token.authorization }) }
    const reply = await exchange(url, { ...outgoing, headers, ca: this.access.ca })
    this.remaining = Number(reply.headers['x-ratelimit-remaining'] ?? Infinity)
    return reply
  }

  /** A renamed repository answers so. A read follows once, on the same server and without the token. */
  private async follow(url: URL, outgoing: Outgoing, { status, headers: { location = '' } }: Incoming) {
    const target = URL.canParse(location, url.href) ? new URL(location, url) : url
    if (target.origin === this.origin && target.href !== url.href && outgoing.method === 'GET') {
      const reply = await this.exchange(target, outgoing)
      if (reply.status === 200 && jsonOf(reply) !== undefined) return reply
    }
    throw new RefusedError(
      status,
      `${this.host} redirects to ${target.origin}${target.pathname}, and a token never follows a redirect.`,
      'If the repository has moved, give the remote its new address.',
    )
  }

  private failure(reply: Incoming, token: Token | undefined, tokens: Token[]): ProblemError {
    const { status } = reply
    // Gitea repeats a token that it does not know.
    const complaint = tokens.reduce((text, { secret }) => text.replaceAll(secret, '***'), complaintIn(reply))
    const said = complaint ? `: "${complaint.slice(0, MAX_QUOTED)}"` : ''
    if (status >= 500)
      return new (status === 500 ? ServerError : NoAnswerError)(
        `${this.host} failed with status ${status}${said}.`,
        'Try again later.',
      )
    const refused = (message: string, nextStep?: string) => new RefusedError(status, message, nextStep)
    if (status === 401 && token) {
      return refused(
        `${this.host} does not accept the token ${token.source}. It may have expired, or been revoked.`,
        `Make a new one, and ${HOW_TO_GIVE_A_TOKEN}.`,
      )
    }
    if (!token && (status === 401 || status === 403))
      return refused(`${this.host} needs a token for this.`, `Make one there, and ${HOW_TO_GIVE_A_TOKEN}.`)
    if (status === 403) return refused(`${this.host} does not allow this${said}.`, 'The token may lack a permission.')
    if (status !== 404) return refused(`${this.host} refused this${said || `, with status ${status}`}.`)
    return refused(
      `${this.host} has no such repository or pull request${token ? ' that the token may see' : ''}.`,
      token
        ? 'Check the address, and what the token may read.'
        : `If it is private, make a token and ${HOW_TO_GIVE_A_TOKEN}.`,
    )
  }
}
