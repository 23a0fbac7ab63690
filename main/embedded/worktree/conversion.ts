// The conversions that Git would apply when it stages or checks out a file. The built-in backend never converts what it
// stores or writes: it refuses the command.
import type { Config } from '../../formats/config/config'
import { unsupported } from '../call'
import type { PathAttributes } from './attributes'

export interface Conversion {
  /** Describes a filter or another conversion whose result we cannot compute. Null if there is none. */
  opaque: string | null
  /** With `auto`, only what looks like text has its line ends converted. */
  text: 'always' | 'auto' | null
  writesCrlf: boolean
}

export function conversionOf(config: Config, attributes: PathAttributes): Conversion {
  const [filter, encoding, eol] = ['filter', 'working-tree-encoding', 'eol'].map((name) => attributes.get(name))
  const opaque =
    (filter === 'lfs' && 'is stored with Git LFS') ||
    (typeof filter === 'string' && `goes through the filter ${filter}`) ||
    (typeof encoding === 'string' && !/^utf-?8$/i.test(encoding) && `is converted from ${encoding}`) ||
    (attributes.get('ident') === true && 'has the ident attribute') ||
    null
  const marked = attributes.get('text') ?? attributes.get('crlf')
  const [hasEol, autocrlf] = [eol === 'lf' || eol === 'crlf', config.flag('core.autocrlf')]
  const isText = marked === true || marked === 'input' || hasEol
  const text = marked === false ? null : marked === 'auto' ? 'auto' : isText ? 'always' : autocrlf ? 'auto' : null
  const native = process.platform === 'win32' ? 'crlf' : 'lf'
  const configured = (config.get('core.eol') ?? 'native').replace('native', native)
  const byDefault = autocrlf ? config.get('core.autocrlf') !== 'input' : configured === 'crlf'
  return { opaque, text, writesCrlf: hasEol ? eol === 'crlf' : marked !== 'input' && byDefault }
}

function looksLikeText(content: string): boolean {
  const odd = content.replace(/\x1a$/, '').match(/[\0-\x07\x0b\x0e-\x1a\x1c-\x1f\x7f]/g)?.length ?? 0
  return !/\0|\r(?!\n)/.test(content) && odd <= (content.length - odd) >> 7
}

/** The content that Git would store, ignoring filters. `stored` returns the content that the index has now. */
export async function normalised(
  { text }: Conversion,
  content: string,
  stored: () => Promise<string>,
): Promise<string> {
  if (!text || !content.includes('\r\n')) return content
  const keptCrlf = (before: string) => before.includes('\r\n') && looksLikeText(before)
  if (text === 'auto' && (!looksLikeText(content) || keptCrlf(await stored()))) return content
  return content.replaceAll('\r\n', '\n')
}

export function changesOnCheckout({ text, writesCrlf }: Conversion, content: string): boolean {
  if (!text || !writesCrlf || !/(?<!\r)\n/.test(content)) return false
  return text === 'always' || (!content.includes('\r') && looksLikeText(content))
}

export function requireNoFilter({ opaque }: Conversion, path: string): void {
  if (opaque) throw unsupported(`${path} ${opaque}`)
}

export const convertsLineEnds = (path: string): Error =>
  unsupported(`Git would convert the line ends of ${path} (core.autocrlf, or a text or eol attribute)`)
