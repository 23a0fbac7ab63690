// A token of a command line. Unlike `splitCommandLine`, the tokenizer accepts any text and records each character's
// position.
import type { Shell } from '../../../command/shell'

export interface Token {
  kind: 'word' | 'operator' | 'comment'
  start: number
  end: number
  /** What the program receives. */
  value: string
  /** For each character of the value, its position in the typed text. */
  offsets: number[]
  /** The characters of the value that no quote or escape protects. */
  bare: string
  isQuoted: boolean
}

/** Each alternative gives a `literal` run, `escapable` text, one `escaped` character, or an `opaque` byte. */
const PIECES: Record<Shell, RegExp> = {
  posix:
    /'(?<literal>[^']*)'?|(?<opaque>"\$\(printf '[\\0-7]+'\)")|\$'(?<ansi>(?:[^'\\]|\\[^])*)'?|"(?<escapable>(?:[^"\\]|\\[^])*)"?|\\(?<escaped>[^])/y,
  fish: /'(?<escapable>(?:[^'\\]|\\[^])*)'?|"(?<literal>[^"]*)"?|(?<opaque>\\X[0-9a-f]{2})|\\(?<escaped>[^])/y,
  powershell: /'(?<doubled>(?:[^']|'')*)'?|"(?<escapable>(?:[^"`]|`[^])*)"?|`(?<escaped>[^])/y,
}
const ESCAPES: Record<Shell, RegExp> = { posix: /\\[$`"\\]|[^]/g, fish: /\\['\\]|[^]/g, powershell: /`[^]|[^]/g }
const OPERATOR = /&&|\|\||>>|[|>;&\n]/y
const BLANK = /(?:[^\S\n]|\\\r?\n)+/y
/** A prompt that was copied along with the command. */
const PROMPT = /[^\S\n]*[$%>][^\S\n]/y
const COMMENT = /#.*/y

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

function readWord(text: string, start: number, shell: Shell): Token {
  const token: Token = { kind: 'word', start, end: start, value: '', offsets: [], bare: '', isQuoted: false }
  const add = (character: string, offset: number) => {
    token.value += character
    token.offsets.push(offset)
  }
  while (token.end < text.length && !matchAt(BLANK, text, token.end) && !matchAt(OPERATOR, text, token.end)) {
    const at = token.end
    const piece = matchAt(PIECES[shell], text, at)
    token.end += piece?.[0].length ?? 1
    if (!piece) {
      add(text[at]!, at)
      token.bare += text[at]!
      continue
    }
    token.isQuoted = true
    const { literal, ansi, escapable, doubled, escaped, opaque } = piece.groups!
    if (escaped ?? opaque) add(escaped ?? '\0', at)
    const units = escapable !== undefined ? ESCAPES[shell] : doubled !== undefined ? /''|[^]/g : /[^]/g
    for (const unit of (literal ?? ansi ?? escapable ?? doubled ?? '').matchAll(units))
      add(unit[0].at(-1)!, at + (ansi === undefined ? 1 : 2) + unit.index)
  }
  return token
}

export function tokenize(text: string, shell: Shell): Token[] {
  const tokens: Token[] = []
  let at = matchAt(PROMPT, text, 0)?.[0].length ?? 0
  while ((at += matchAt(BLANK, text, at)?.[0].length ?? 0) < text.length) {
    const operator = matchAt(OPERATOR, text, at)
    const [value] = operator ?? matchAt(COMMENT, text, at) ?? []
    const kind = operator ? 'operator' : 'comment'
    const token: Token = value
      ? { kind, start: at, end: at + value.length, value, offsets: [], bare: value, isQuoted: false }
      : readWord(text, at, shell)
    // A line break ends a command, but after an operator the command is still to come.
    if (value !== '\n' || (tokens.at(-1)?.kind ?? 'operator') !== 'operator') tokens.push(token)
    at = token.end + ((value === '\n' && matchAt(PROMPT, text, token.end)?.[0].length) || 0)
  }
  return tokens
}
