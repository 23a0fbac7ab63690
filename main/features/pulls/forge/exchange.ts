// One HTTP request and its reply. `fetch` is not used: it refuses some ports, takes no certificate authority, and does
// not tell a request that never left from one whose reply was lost.
import http from 'node:http'
import https from 'node:https'
import { pipeline, type Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { formatSize, messageOf } from '../../../../shared/util/wording'
import { errorCode } from '../../../fs/errno'
import { NoAnswerError, UnreachableError } from './errors'

const CONNECT_TIMEOUT_MS = 10_000
const REPLY_TIMEOUT_MS = 60_000
const MAX_REPLY_BYTES = 64 * 2 ** 20

export interface Outgoing {
  method: string
  headers: Record<string, string>
  body?: string
  /** In place of the usual certificate authorities. */
  ca?: Buffer
}

export interface Incoming {
  status: number
  headers: http.IncomingHttpHeaders
  text: string
}

function unreachable({ host }: URL, error: unknown): UnreachableError {
  const code = errorCode(error) ?? ''
  if (/CERT|SIGNATURE/.test(code)) {
    return new UnreachableError(
      `The certificate of ${host} is not trusted: ${messageOf(error)}.`,
      'If your organisation signs its own, name its authority with git config --global http.sslCAInfo <file>.',
    )
  }
  const hasProxy = Object.keys(process.env).some((name) => /^(https?|all)_proxy$/i.test(name))
  return new UnreachableError(
    `${host} cannot be reached (${code || messageOf(error)}).`,
    `You may be offline, or the server may be down.${hasProxy ? ' Pathlight does not use your proxy for pull requests.' : ''}`,
  )
}

async function readText(reply: http.IncomingMessage): Promise<string> {
  const isPacked = reply.headers['content-encoding'] === 'gzip'
  const stream: Readable = isPacked ? pipeline(reply, createGunzip(), () => undefined) : reply
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_REPLY_BYTES) throw new Error(`its reply is over ${formatSize(MAX_REPLY_BYTES)}`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks).toString()
}

/** Follows no redirect. */
export async function exchange(url: URL, outgoing: Outgoing): Promise<Incoming> {
  const { method, headers, body, ca } = outgoing
  const isSecure = url.protocol === 'https:'
  const request = (isSecure ? https : http).request(url, {
    ...{ method, ca },
    // A kept connection may have been closed meanwhile, which for a write would look like a lost reply.
    agent: method === 'GET' ? undefined : false,
    headers: { ...headers, 'accept-encoding': 'gzip', 'user-agent': 'Pathlight' },
  })
  let isConnected = false
  const giveUp = () => request.destroy(new Error('it took too long'))
  const timers = [setTimeout(() => isConnected || giveUp(), CONNECT_TIMEOUT_MS), setTimeout(giveUp, REPLY_TIMEOUT_MS)]
  request.once('socket', (socket) => {
    if (request.reusedSocket) isConnected = true
    else socket.once(isSecure ? 'secureConnect' : 'connect', () => (isConnected = true))
  })
  try {
    const reply = await new Promise<http.IncomingMessage>((resolve, reject) =>
      request.on('response', resolve).on('error', reject).end(body),
    )
    return { status: reply.statusCode!, headers: reply.headers, text: await readText(reply) }
  } catch (error) {
    if (request.reusedSocket && errorCode(error) === 'ECONNRESET') return exchange(url, outgoing)
    if (!isConnected) throw unreachable(url, error)
    throw new NoAnswerError(`${url.host} did not answer (${errorCode(error) ?? messageOf(error)}).`, 'Try again.')
  } finally {
    timers.forEach(clearTimeout)
  }
}
