import { buffer } from 'node:stream/consumers'
import type { MimeNode, SplitterChunk } from '@zone-eu/mailsplit/lib/types'
import { asBytes, hasStrayBytes, toBytes, toText, type Bytes } from '../../../../shared/util/bytes'
import type { Person } from '../../../../shared/features/review/mail'
import { bufferOf, bytesOf } from '../../../fs/buffers'
import { libmime, mailsplit } from '../mail-libraries'

export interface Part {
  type: string
  charset: string
  /** Null for the text of the mail itself. */
  filename: string | null
  /** Without its transfer encoding, but still in its charset: a patch has to keep its bytes. */
  content: Bytes
  /** The line of the mail at which the part starts, from 0. Null if the part's lines are not those of the mail. */
  line: number | null
}

interface Message {
  /** Unfolded and not decoded, by lower-case name. */
  headers: Map<string, string>
  parts: Part[]
}

/**
 * Valid UTF-8 is read as UTF-8 whatever the declared charset, because files get saved again with their headers
 * unchanged.
 */
export function decodeCharset(content: string, charset = ''): string {
  const asUtf8 = toText(asBytes(content))
  if (!hasStrayBytes(asUtf8) && (asUtf8 !== content || !/2022|utf-?7/i.test(charset))) return asUtf8
  const legacy = /^(|utf-?8|(us-)?ascii|unknown.*)$/i.test(charset) ? 'windows-1252' : charset
  return libmime().decodeWord(legacy, 'B', bufferOf(content).toString('base64'))
}

export const decodeHeader = (value: string, charset = ''): string =>
  libmime()
    .decodeWords(decodeCharset(value, charset))
    .replace(/[\0-\x1f\x7f ]+/g, ' ')
    .trim()

/** Git takes the address for the name if that is longer, in bytes. */
const MAX_NAME_LENGTH = 60

/** `Name <address>`, `"Last, First" <address>`, `address (Name)` or a bare address. */
export function parsePerson(value: string, charset = ''): Person {
  // Some mail programs encode the address along with the name.
  const text = /[@<]/.test(value.replace(/=\?[^?]*\?.\?[^?]*\?=/g, '')) ? value : toBytes(decodeHeader(value, charset))
  const [, before = '', address = text, after = ''] =
    /^(.*)<([^<>]*)>([^<>]*)$/.exec(text) ?? /^(.*?)([^\s@]+@\S+)(.*)$/.exec(text) ?? []
  const unescaped = (inside: string) => inside.replace(/\\(.)/g, '$1')
  const unquoted = `${before} ${after}`.replace(/"((?:[^"\\]|\\.)*)"|\((?:[^)\\]|\\.)*\)/g, (whole, quoted?: string) =>
    unescaped(quoted ?? whole),
  )
  const email = decodeHeader(address, charset)
  const name = decodeHeader(unquoted, charset).replace(/^\((.*)\)$|^"([^"]*)"$/, '$1$2')
  const isName = name !== '' && !/[@<>]/.test(name) && toBytes(name).length <= MAX_NAME_LENGTH
  return { name: isName ? name : email, email }
}

async function decoded(node: MimeNode, chunks: Buffer[]): Promise<Bytes> {
  const raw = Buffer.concat(chunks)
  const isEncoded = node.encoding === 'base64' || node.encoding === 'quoted-printable'
  const content = bytesOf(isEncoded ? await buffer(node.getDecoder().end(raw)) : raw)
  return node.flowed ? asBytes(libmime().decodeFlowed(content, node.delSp)) : content
}

/** As in Git, the body may start with no empty line above it. Not so where more of a mail's headers follow. */
function withEmptyLine(text: Bytes): Bytes {
  const head = text.slice(0, text.search(/\n[ \t\r]*\n|$/) + 1)
  const stray = head.search(/\n(?![ \t]|[!-9;-~]+:|>?From |$)/) + 1
  const isBody = stray > 0 && !/^(From|Subject|Date|Message-Id|Content-[\w-]+):/im.test(head.slice(stray))
  return isBody ? asBytes(`${text.slice(0, stray)}\n${text.slice(stray)}`) : text
}

export async function parseMessage(written: Bytes): Promise<Message> {
  const text = withEmptyLine(written)
  const bodies = new Map<MimeNode, Buffer[]>()
  const splitter = new (mailsplit().Splitter)({ ignoreEmbedded: true })
  for await (const chunk of splitter.end(bufferOf(text)) as AsyncIterable<SplitterChunk>) {
    if (chunk.type === 'node') bodies.set(chunk, [])
    else if (chunk.type === 'body') bodies.get(chunk.node)?.push(chunk.value)
  }
  const [root] = bodies.keys()
  const head = root ? bytesOf(root.getHeaders()) : ''
  const fields = [...head.replace(/(?<!\r)\r*\n[ \t]+/g, ' ').matchAll(/^([!-9;-~]+):(.*)/gm)]
  const headers = new Map(
    fields.map(([, name, value]) => [name!.toLowerCase(), value!.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '')]),
  )

  const leaves = [...bodies].filter(([node]) => !node.multipart)
  const parts = await Promise.all(
    leaves.map(async ([node, chunks]): Promise<Part> => {
      const isAsWritten =
        node.root && !node.flowed && node.encoding !== 'base64' && node.encoding !== 'quoted-printable'
      const type = node.contentType || 'text/plain'
      const isAttached = !node.root && (node.disposition === 'attachment' || !/^text\/(plain|html)$/.test(type))
      return {
        type,
        charset: node.charset || '',
        filename: node.filename || (isAttached ? 'attachment' : null),
        content: await decoded(node, chunks),
        line: isAsWritten ? head.split('\n').length - (text === written ? 1 : 2) : null,
      }
    }),
  )
  return { headers, parts }
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ', '#39': "'" }

/** For a mail that has no plain text part. Quoted text is left out, so that none of it counts as the sender's own. */
export function textOfHtml(html: string): string {
  let depth = 0
  const pieces = html
    .replace(/\s+/g, ' ')
    .split(/(<[^<>]*>)/)
    .map((piece) => {
      const [, closes, tag = ''] = /^<(\/?)([\w!]*)/.exec(piece) ?? []
      if (/^(blockquote|style|script|head)$/i.test(tag)) depth = Math.max(0, depth + (closes ? -1 : 1))
      if (depth > 0) return ''
      return closes === undefined ? piece : /^(br|p|div|li|tr|blockquote)$/i.test(tag) ? '\n' : ''
    })
  return pieces
    .join('')
    .replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
}
