import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { GitHubData, Refusal } from './github-data'

export const TOKEN = 'ghp_standIn0123456789abcdefghijklmnopqrst'

export interface Exchange {
  method: string
  url: URL
  authorization?: string
  body?: unknown
  status?: number
  reply?: unknown
}

/** What happens in place of the usual reply. With `lost`, the request is carried out and the connection then drops. */
type Trouble =
  'lost' | 'dropped' | { status: number; headers?: object; body?: object | string } | ((work: () => void) => void)

/** A stand-in for GitHub Enterprise on loopback. Its pull requests are the refs of a real repository. */
export class GitHubStandIn {
  readonly exchanges: Exchange[] = []
  /** The login of each token. */
  tokens = { [TOKEN]: 'ada' }
  isPrivate = false
  maxPageSize = 100
  latencyMs = 0
  /** How many more requests the rate limit allows. */
  remaining = Infinity
  /** The origin that links name, as behind a proxy. */
  linkOrigin: string
  private readonly troubles: { pattern: RegExp; trouble: Trouble; times: number }[] = []
  private readonly server = createServer((request, response) => void this.receive(request, response))
  private port = 0

  private constructor(readonly data: GitHubData) {}

  static async start(data: GitHubData) {
    const started = new GitHubStandIn(data)
    await started.listen()
    return started
  }

  /** After `stop`, it comes back on the same port. */
  async listen() {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening')
    this.port = (this.server.address() as AddressInfo).port
  }

  get site() {
    return `http://127.0.0.1:${this.port}`
  }

  get url() {
    return `${this.site}/acme/widgets.git`
  }

  /** For the next requests whose method, path and query match, as in "POST .*\/reviews". */
  trouble(pattern: string, trouble: Trouble, times = 1) {
    this.troubles.push({ pattern: new RegExp(pattern), trouble, times })
  }

  count(pattern: string) {
    return this.exchanges.filter(({ method, url }) => new RegExp(pattern).test(`${method} ${url.pathname}`)).length
  }

  async stop() {
    if (!this.server.listening) return
    const closed = once(this.server.close(), 'close')
    this.server.closeAllConnections()
    await closed
  }

  private async receive(request: IncomingMessage, response: ServerResponse) {
    const { method, headers } = request
    const body = await text(request)
    const url = new URL(request.url, this.site)
    const exchange: Exchange = {
      method,
      url,
      authorization: headers.authorization,
      body: body ? JSON.parse(body) : undefined,
    }
    this.exchanges.push(exchange)
    const found = this.troubles.find(({ pattern, times }) => times > 0 && pattern.test(`${method} ${request.url}`))
    if (found) found.times--
    const trouble = found?.trouble
    if (trouble === 'lost') this.answer(exchange)
    if (typeof trouble === 'function') trouble(() => this.answer(exchange))
    if (trouble && typeof trouble !== 'object') return request.socket.destroy()
    const answer = trouble ?? this.answer(exchange)
    const send = () =>
      response
        .writeHead(answer.status, { 'content-type': 'application/json', ...answer.headers })
        .end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body ?? {}))
    if (this.latencyMs > 0) setTimeout(send, this.latencyMs)
    else send()
  }

  private answer(exchange: Exchange) {
    const { method, url, authorization } = exchange
    if (!url.pathname.startsWith('/api/v3/')) return { status: 404 }
    const headers = { 'x-github-enterprise-version': '3.19.0' }
    try {
      if (this.remaining !== Infinity) {
        const reset = Math.floor(Date.now() / 1000) + 3600
        Object.assign(headers, { 'x-ratelimit-remaining': Math.max(0, --this.remaining), 'x-ratelimit-reset': reset })
        if (this.remaining < 0) throw new Refusal(403, 'API rate limit exceeded')
      }
      const user = this.tokens[authorization?.replace(/^token /, '')]
      if (authorization && !user) throw new Refusal(401, 'Bad credentials')
      if (!user && method !== 'GET') throw new Refusal(401, 'Requires authentication')
      if (!user && this.isPrivate) throw new Refusal(404, 'Not Found')
      const { status, body } = this.data.answer(method, url.pathname.slice('/api/v3'.length), exchange.body, user)
      Object.assign(exchange, { status, reply: Array.isArray(body) ? this.pageOf(body, url, headers) : body })
      return { status, headers, body: exchange.reply }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return { status: error.status, headers, body: { message: error.message } }
    }
  }

  private pageOf(items: unknown[], url: URL, headers: object) {
    const query = new URLSearchParams(url.search)
    const size = Math.min(Number(query.get('per_page') ?? 30), this.maxPageSize)
    const page = Number(query.get('page') ?? 1)
    query.set('page', String(page + 1))
    const link = `<${this.linkOrigin ?? this.site}${url.pathname}?${query}>; rel="next"`
    if (items.length > page * size) Object.assign(headers, { link })
    return items.slice((page - 1) * size, page * size)
  }
}
