import type { Bytes } from '../../util/bytes'
import { parsePatch } from '../../diff/parse'
import type { PatchFile } from './mail'

export interface WhitespaceError {
  path: Bytes
  line: number
  kind: 'trailing whitespace' | 'space before tab' | 'blank line at the end'
}

/** The three errors that Git looks for by default, except that a carriage return is allowed in a file that has CRLF. */
export function whitespaceErrors({ path, body, isBinary }: PatchFile): WhitespaceError[] {
  if (isBinary || !/^\+(.*[ \t\r]|[ \t]* \t.*|)$/m.test(body)) return []
  const { lines } = parsePatch(body)
  const added = lines.filter(({ kind }) => kind === 'added')
  const others = lines.length > added.length ? lines.filter(({ kind }) => kind !== 'added') : added
  const hasCrlf = others.some(({ content }) => content.endsWith('\r'))
  return added.flatMap((line): WhitespaceError[] => {
    const text = hasCrlf ? line.content.replace(/\r$/, '') : line.content
    const kind = /[ \t\r]$/.test(text.slice(-1))
      ? 'trailing whitespace'
      : /^[ \t]* \t/.test(text)
        ? 'space before tab'
        : text === '' && line === lines.at(-1)
          ? 'blank line at the end'
          : null
    return kind ? [{ path, line: line.newNumber!, kind }] : []
  })
}
