// isomorphic-git finds the refs and carries the requests. Its own fetch is not used: it moves refs before the pack has
// arrived, so a dropped connection leaves them pointing at nothing.
import { GitRemoteHTTP } from 'isomorphic-git/managers'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { Failure, unsupported, type Call } from '../call'
import { requireUnset } from '../guards'
import { isRefName } from '../store/refs'
import { askCredentials } from './credentials'
import { http } from './http'

type Service = 'git-upload-pack' | 'git-receive-pack'

interface CallContext {
  call: Call
  config: Config
}

interface Advertisement {
  capabilities: Set<string>
  refs: Map<string, string>
  symrefs: Map<string, string>
  auth: object
}

const UNSUPPORTED_SETTINGS =
  /^(http\.(.*\.)?(proxy|sslca\w+|sslcert|sslkey|pinnedpubkey|extraheader|cookiefile|curloptresolve)|remote\..*\.(proxy|vcs)|\w+\.fsckobjects)$/s
const USER_AGENT = { 'User-Agent': 'git/isomorphic-git' }
const MAX_REDIRECTS = 5
export const FLUSH = '0000'

export const packet = (line: string): string => (line.length + 4).toString(16).padStart(4, '0') + line

function rewritten({ settings }: Config, url: string, kind: string): string | null {
  const rules = settings.filter(
    ({ key, value }) => key.startsWith('url.') && key.endsWith(`.${kind}`) && value && url.startsWith(value),
  )
  const [best] = rules.sort((a, b) => b.value!.length - a.value!.length)
  return best ? best.key.slice('url.'.length, -`.${kind}`.length) + url.slice(best.value!.length) : null
}

function requireNoProxy({ env }: Call, { protocol, hostname }: URL): void {
  const read = (name: string) => env[name] ?? env[name.toUpperCase()]
  const exempt = (read('no_proxy') ?? '').split(/[, ]+/).map((host) => host.replace(/^\*?\./, ''))
  const isExempt = exempt.some((host) => host === '*' || `.${hostname}`.endsWith(`.${host}`))
  const name = [`${protocol.slice(0, -1)}_proxy`, 'all_proxy'].find(read)
  if (name && !isExempt) throw unsupported(`${name} is set, and the built-in backend cannot use a proxy`)
}

/** The URL of a remote's name or address. Throws unless the built-in backend can connect to it as Git would. */
export function addressOf(context: CallContext, name: string, service: Service): URL {
  const { config, call } = context
  const pushes = service === 'git-receive-pack'
  const [own, common] = [pushes ? config.all(`remote.${name}.pushurl`) : [], config.all(`remote.${name}.url`)]
  const [written = name, second] = own.length > 0 ? own : common
  if (pushes && second) throw unsupported(`${name} has several addresses to push to`)
  const forPush = pushes && own.length === 0 ? rewritten(config, written, 'pushinsteadof') : null
  const address = toText(asBytes(forPush ?? rewritten(config, written, 'insteadof') ?? written))
  if (!/^https?:\/\//i.test(address)) throw unsupported('the built-in backend reaches remotes only over HTTP and HTTPS')
  if (!URL.canParse(address)) throw new Failure('the address of the remote is not a valid URL')
  requireUnset(context, UNSUPPORTED_SETTINGS)
  const url = new URL(address)
  requireNoProxy(call, url)
  return url
}

/** Rewords a network error as Git words it, since the explanation for the user is chosen by Git's words. */
function explain(error: unknown, url: URL, shown: string): unknown {
  const { code = '', data, message } = error as { code?: string; data?: { statusCode?: number }; message: string }
  if (error instanceof Failure) return error
  const status = data?.statusCode
  const reasons: [boolean, string][] = [
    [status === 401, `Authentication failed for '${shown}'`],
    [status !== undefined, `'${shown}' returned error: ${status}`],
    [code === 'SmartHttpError', `'${shown}' does not appear to be a git repository that speaks smart HTTP`],
    [/ENOTFOUND|EAI_AGAIN/.test(code), `Could not resolve host: ${url.hostname}`],
    [/ECONNREFUSED|ETIMEDOUT|UNREACH/.test(code), `Failed to connect to ${url.host}`],
    [/CERT|SIGNATURE/.test(code), `SSL certificate problem: ${message}`],
    [/ECONNRESET|EPIPE|PREMATURE/.test(code), 'Connection reset'],
  ]
  return new Failure(toBytes(reasons.find(([applies]) => applies)?.[1] ?? message))
}

const withoutSecrets = ({ origin, pathname }: URL) => origin + pathname.replace(/\/+$/, '')

/** The redirect's target. A password in the address is kept only if the target is on the same server. */
function redirected(from: URL, location: string): URL {
  const to = new URL(location, `${withoutSecrets(from)}/info/refs`)
  const isSafe = to.protocol === 'https:' || to.protocol === from.protocol
  if (!isSafe || !to.pathname.endsWith('/info/refs'))
    throw new Failure('the server redirects to an address that cannot be used')
  const { username, password } = to.origin === from.origin ? from : to
  return Object.assign(to, { pathname: to.pathname.slice(0, -'/info/refs'.length), username, password })
}

/** Asks for the remote's refs. Returns the new address instead if the repository has moved, for all later requests. */
async function discover({ call, config }: CallContext, url: URL, service: Service): Promise<Advertisement | URL> {
  let location: string | undefined
  const request: typeof http.request = async (options) => {
    const response = await http.request({ ...options, fetchOptions: { followRedirects: false } })
    location = response.headers?.location
    return response
  }
  const given = url.password && {
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
  }
  const onAuth = async () => given || askCredentials(call, config, url)
  const options = { service, url: withoutSecrets(url), headers: { ...USER_AGENT }, signal: call.signal, onAuth }
  try {
    return (await GitRemoteHTTP.discover({ ...options, http: { request }, protocolVersion: 1 })) as Advertisement
  } catch (error) {
    if (!location || !config.flag('http.followredirects', true)) throw explain(error, url, options.url)
    const moved = redirected(url, location)
    requireNoProxy(call, moved)
    return moved
  }
}

export class Remote {
  /** The remote's refs, without invalid names. An annotated tag's commit is under the tag's name plus `^{}`. */
  readonly refs: Map<string, string>
  readonly head: string | undefined

  static async connect(context: CallContext, name: string, service: Service): Promise<Remote> {
    let url = addressOf(context, name, service)
    context.call.beforeWrite()
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const found = await discover(context, url, service)
      if (found instanceof URL) url = found
      else if (found.capabilities.has('object-format=sha256')) throw unsupported('the remote uses SHA-256 object ids')
      else return new Remote(context.call, url, withoutSecrets(url), service, found)
    }
    throw new Failure('the server redirects without end')
  }

  private constructor(
    private readonly call: Call,
    private readonly url: URL,
    /** Its address, with no user or password. */
    readonly shown: string,
    private readonly service: Service,
    private readonly found: Advertisement,
  ) {
    const isValid = ([name, oid]: string[]) =>
      /^[0-9a-f]{40}$/.test(oid!) && /^(refs\/|HEAD$)/.test(name!) && isRefName(name!.replace(/\^\{\}$/, ''))
    this.refs = new Map([...found.refs].map(([name, oid]): [string, string] => [toBytes(name), oid]).filter(isValid))
    const head = found.symrefs.get('HEAD')
    this.head = head && toBytes(head)
  }

  /** Those of the capabilities that the server has. */
  offers(...wanted: string[]): string[] {
    return wanted.filter((name) => this.found.capabilities.has(name))
  }

  /** Returns the response's plain lines and the data of side-band 1. The server's messages are passed on to stderr. */
  async send(request: string, pack: Buffer[], isQuiet: boolean): Promise<{ lines: string[]; data: Buffer }> {
    const { call, service, shown } = this
    const [lines, data]: [string[], Buffer[]] = [[], []]
    let [pending, isLineStart] = [Buffer.alloc(0), true]
    const take = (payload: Buffer) => {
      if (payload[0] === 1) return data.push(payload.subarray(1))
      const text = bytesOf(payload)
      if (payload[0] === 3 || text.startsWith('ERR '))
        throw new Failure(`the server said: ${text.replace(/^(\x03|ERR )/, '').trimEnd()}`)
      if (payload[0] !== 2) return lines.push(text.replace(/\n$/, ''))
      for (const [piece] of text.slice(1).matchAll(/[^\r\n]*[\r\n]|[^\r\n]+/g)) {
        if (!isQuiet) call.warn(isLineStart ? `remote: ${piece}` : piece)
        isLineStart = /[\r\n]$/.test(piece)
      }
    }
    try {
      const body = [bufferOf(request), ...pack]
      const options = {
        http,
        service,
        url: shown,
        auth: this.found.auth,
        body,
        headers: { ...USER_AGENT },
        signal: call.signal,
      }
      const response = await GitRemoteHTTP.connect(options)
      for await (const chunk of response.body ?? []) {
        pending = Buffer.concat([pending, chunk])
        while (pending.length >= 4) {
          const length = parseInt(bytesOf(pending.subarray(0, 4)), 16)
          if (Number.isNaN(length)) throw new Failure('the server does not answer as a Git server does')
          if (length > pending.length) break
          if (length > 4) take(pending.subarray(4, length))
          pending = pending.subarray(Math.max(length, 4))
        }
      }
    } catch (error) {
      throw explain(error, this.url, shown)
    }
    if (pending.length > 0) throw new Failure('early EOF')
    return { lines, data: Buffer.concat(data) }
  }
}
