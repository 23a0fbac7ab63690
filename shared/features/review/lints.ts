import type { Bytes } from '../../util/bytes'
import { parsePatch } from '../../diff/parse'
import type { PatchFile } from './mail'

export interface WhitespaceError {
  path: Bytes
  line: number
  kind: 'trailing whitespace' | 'space before tab' | 'indented with spaces' | 'tab in indent' | 'blank line at the end'
}

const DEFAULT_RULES = ['blank-at-eol', 'blank-at-eof', 'space-before-tab']

/** `setting` is the value of core.whitespace. */
function rulesIn(setting: string): { rules: Set<string>; tabWidth: number } {
  const rules = new Set(DEFAULT_RULES)
  for (const word of setting.split(/[\s,]+/)) {
    const name = word.replace(/^-/, '')
    for (const rule of name === 'trailing-space' ? ['blank-at-eol', 'blank-at-eof'] : [name]) {
      if (name === word) rules.add(rule)
      else rules.delete(rule)
    }
  }
  return { rules, tabWidth: Number(/\btabwidth=([1-9]\d?)\b/.exec(setting)?.[1] ?? 8) }
}

/** What Git would warn of with this core.whitespace, except that a carriage return is allowed in a file that has CRLF. */
export function whitespaceErrors({ path, body, isBinary }: PatchFile, setting = ''): WhitespaceError[] {
  if (isBinary || (setting === '' && !/^\+(.*[ \t\r]|[ \t]* \t.*|)$/m.test(body))) return []
  const { rules, tabWidth } = rulesIn(setting)
  const { lines } = parsePatch(body)
  const added = lines.filter(({ kind }) => kind === 'added')
  const others = lines.length > added.length ? lines.filter(({ kind }) => kind !== 'added') : added
  const allowsReturn = rules.has('cr-at-eol') || others.some(({ content }) => content.endsWith('\r'))
  return added.flatMap((line): WhitespaceError[] => {
    const text = allowsReturn ? line.content.replace(/\r$/, '') : line.content
    const indent = /^[ \t]*/.exec(text)![0]
    const checks = [
      ['blank-at-eol', 'trailing whitespace', /[ \t\r]/.test(text.slice(-1))],
      ['space-before-tab', 'space before tab', indent.includes(' \t')],
      ['indent-with-non-tab', 'indented with spaces', indent.length - indent.lastIndexOf('\t') > tabWidth],
      ['tab-in-indent', 'tab in indent', indent.includes('\t')],
      ['blank-at-eof', 'blank line at the end', text === indent && line === lines.at(-1)],
    ] as const
    const kind = checks.find(([rule, , isBroken]) => isBroken && rules.has(rule))?.[1]
    return kind ? [{ path, line: line.newNumber!, kind }] : []
  })
}
