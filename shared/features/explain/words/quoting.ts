import type { Shell } from '../../../command/shell'
import { listOf } from '../../../util/wording'
import type { Token } from './tokens'

const WILDCARD = /[*?]|\[.*\]/s

/** What a shell would do with each kind of character. Each text completes "Quoted, or the shell would ...". */
const HAZARDS: [RegExp, (found: string) => string][] = [
  [WILDCARD, (found) => `replace the wildcard ${found} with the files that it finds itself`],
  [/\s/, (found) => `split it at the ${found === '\n' ? 'line break' : 'space'}`],
  [/[()]/, () => 'read ( ) as its own syntax'],
  [/[$`]/, (found) => `substitute what follows ${found}`],
  [/!/, () => 'look ! up in its history'],
  [/['"]/, (found) => `take ${found} for a quote`],
  [/\\/, () => 'drop the backslash'],
  [/[<>]/, (found) => `take ${found} for a redirection`],
  [/[|&;]/, (found) => `end the command at ${found}`],
  [/^#/, () => 'take it for a comment'],
  [/^~/, () => 'take ~ for a home folder'],
  [/\{.*(,|\.\.).*\}/, () => 'expand the braces'],
]

/** Why a word is in quotes, or what it risks without them. */
export function explainQuoting({ value, bare, isQuoted }: Token, shell: Shell): string | undefined {
  if (shell !== 'powershell' && WILDCARD.test(bare))
    return 'Not quoted: a shell would replace the wildcard with the files that it finds, before Git saw it.'
  if (!isQuoted) return undefined
  if (value === '') return 'Quoted, because an empty word would otherwise vanish.'
  if (value.includes('\0')) return 'Partly written as a code, because one of its bytes would not survive pasting.'
  // PowerShell on Windows passes wildcards on as they are.
  const hazards = HAZARDS.slice(shell === 'powershell' ? 1 : 0).flatMap(([pattern, describe]) => {
    const found = pattern.exec(value)?.[0]
    return found === undefined ? [] : [describe(found)]
  })
  if (hazards.length > 0) return `Quoted, or the shell would ${listOf(hazards.slice(0, 3))}.`
  const special = (shell === 'powershell' ? /[^\w./-]|^\d|(?<=^-.*)\./u : /[^\w@+:,./=-]|^=/u).exec(value)?.[0]
  if (special === undefined) return 'The quotes change nothing here: the shell takes them off.'
  return special > '\x7f'
    ? 'Quoted as a precaution, because it holds more than ASCII.'
    : `Quoted, because some shells give ${special} a meaning of their own.`
}
