import { asBytes, toBytes, toText } from '../util/bytes'
import { MAX_COMMAND_LINE_LENGTH, overLimit } from '../util/limits'

interface Word {
  text: string
  /** The word has an unquoted wildcard or braces, which a shell would expand before Git saw it. */
  expands: boolean
}

interface CommandLine {
  words: Word[]
  /** The lines of a leading `printf '%s\n' ... |`, which is how long selections are shown. */
  inputLines: string[] | null
}

export class CommandLineError extends Error {
  constructor(reason: string, position: number) {
    super(`${reason} (at character ${position + 1}).`)
  }
}

/** The repetition counts are bounded, because each repetition takes room on the regex engine's stack. */
const PIECE = new RegExp(
  [
    "'(?<single>[^']*)'",
    // The form in which `quotePosix` writes a byte that cannot be pasted.
    String.raw`"\$\(printf '(?<octal>(?:\\[0-7]{3}){1,100000})'\)"`,
    String.raw`"(?<double>[^"\\]*(?:\\[^][^"\\]*){0,100000})"`,
    String.raw`\$'(?<ansi>[^'\\]*(?:\\[^][^'\\]*){0,100000})'`,
    '\\\\(?<escaped>\\r\\n|[^])',
    '(?<plain>[^\\s\'"\\\\|&;<>()$`\u2018\u2019\u201c\u201d]+)',
  ].join('|'),
  'y',
)
const ANSI_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

function unescapeAnsi(text: string): string {
  const unescape = (_: string, code: string) => {
    if (/^x./.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16))
    return /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8) & 0xff) : (ANSI_ESCAPES[code] ?? code)
  }
  return toText(asBytes(toBytes(text).replace(/\\(x[0-9a-f]{1,2}|[0-7]{1,3}|[^])/gi, unescape)))
}

function unescapeDouble(text: string, position: number): string {
  if (/\$[\w{(]|`/.test(text.replace(/\\[^]/g, ''))) {
    throw new CommandLineError('No shell runs this, so $ and ` are not expanded; use single quotes', position)
  }
  return text.replace(/\\([$`"\\])|\\\n/g, '$1')
}

function whyUnreadable(character: string): string {
  if (`'"`.includes(character)) return 'This quote is never closed'
  if ('\u2018\u2019\u201c\u201d'.includes(character)) return 'This is a typographic quote; use a plain one'
  if (character === '\\') return 'The command ends with a backslash'
  if ('()'.includes(character)) return 'A shell would stumble over this bracket; put the word in single quotes'
  if ('&;\n'.includes(character)) return 'Only one command can be planned at a time'
  return `No shell runs this, so ${character} has no meaning; quote it if it is part of a name`
}

function readWord(line: string, start: number): { word: Word; end: number } {
  let text = ''
  let unquoted = ''
  let at = start
  while (at < line.length && !/[\s|]/.test(line[at]!)) {
    PIECE.lastIndex = at
    const piece = PIECE.exec(line)
    if (!piece) throw new CommandLineError(whyUnreadable(line[at]!), at)
    const { single, double, octal, ansi = octal, escaped, plain } = piece.groups!
    if (double !== undefined) text += unescapeDouble(double, at)
    else if (ansi !== undefined) text += unescapeAnsi(ansi)
    else if (!escaped?.endsWith('\n')) text += single ?? escaped ?? plain
    unquoted += plain ?? ''
    at += piece[0].length
  }
  return { word: { text, expands: /[*?]|^[^[]*\[.*\]|^[^{]*\{[^,]*,.*\}/.test(unquoted) }, end: at }
}

/** Splits a pasted command as a POSIX shell would, without expanding or running anything. */
export function splitCommandLine(pasted: string): CommandLine {
  if (pasted.length > MAX_COMMAND_LINE_LENGTH) {
    const reason = `The command is ${overLimit(MAX_COMMAND_LINE_LENGTH, 'characters')}; use --pathspec-from-file`
    throw new CommandLineError(reason, MAX_COMMAND_LINE_LENGTH)
  }
  // Replace a copied prompt with spaces, so that the positions in error messages stay correct.
  const line = pasted.trimEnd().replace(/^\s*[$%>]\s|^\s+/, (prompt) => ' '.repeat(prompt.length))
  let words: Word[] = []
  let inputLines: string[] | null = null
  for (let at = 0; at < line.length;) {
    const skipped = /^(?:\\\r?\n|#.*|[^\S\n])/.exec(line.slice(at, line[at] === '#' ? undefined : at + 3))
    if (skipped) at += skipped[0].length
    else if (line[at] === '|' && !inputLines && words[0]?.text === 'printf' && words[1]?.text === '%s\\n') {
      inputLines = words.slice(2).map(({ text }) => text)
      words = []
      at++
    } else if (line[at] === '|' || line[at] === '\n') throw new CommandLineError(whyUnreadable(line[at]!), at)
    else {
      const { word, end } = readWord(line, at)
      words.push(word)
      at = end
    }
  }
  return { words, inputLines }
}
