import { asBytes, toBytes, toText } from '../util/bytes'
import { MAX_COMMANDS_IN_LINE, MAX_COMMAND_LINE_LENGTH, overLimit } from '../util/limits'

export interface Word {
  text: string
  /** Where the word is in the line, with its quotes. */
  start: number
  end: number
  /** The word has an unquoted wildcard or braces, which a shell would expand before Git saw it. */
  expands: boolean
}

export interface CommandLine {
  words: Word[]
  /** The lines of a leading `printf '%s\n' ... |`, which is how long selections are shown. */
  inputLines: string[] | null
  /** It follows a `;` or a line break, and not `&&`. */
  always: boolean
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
  return text.replace(/\\([$`"\\])|\\\r?\n/g, '$1')
}

function whyUnreadable(character: string): string {
  if (`'"`.includes(character)) return 'This quote is never closed'
  if ('\u2018\u2019\u201c\u201d'.includes(character)) return 'This is a typographic quote; use a plain one'
  if (character === '\\') return 'The command ends with a backslash'
  if ('()'.includes(character)) return 'A shell would stumble over this bracket; put the word in single quotes'
  if (character === '|') return 'No shell runs this, so there are no pipes; give the Git command alone'
  return `No shell runs this, so ${character} has no meaning; quote it if it is part of a name`
}

function readWord(line: string, start: number): Word {
  let text = ''
  let unquoted = ''
  let at = start
  while (at < line.length && !/[\s|;]/.test(line[at]!) && !line.startsWith('&&', at)) {
    PIECE.lastIndex = at
    const piece = PIECE.exec(line)
    if (!piece) throw new CommandLineError(whyUnreadable(line[at]!), at)
    const { single, double, octal, ansi = octal, escaped, plain } = piece.groups!
    if (double !== undefined) text += unescapeDouble(double, at)
    else if (ansi !== undefined) text += unescapeAnsi(ansi)
    else if (!/[\r\n]/.test(escaped ?? '')) text += single ?? escaped ?? plain
    unquoted += plain ?? ''
    at += piece[0].length
  }
  return { text, start, end: at, expands: /[*?]|^[^[]*\[.*\]|^[^{]*\{[^,]*,.*\}/.test(unquoted) }
}

const BETWEEN_WORDS = /\\(\r\n?|\n)|#.*|[^\S\r\n]+/y
/** Copied from a terminal or a manual along with the command. */
const PROMPT = /[$%>][^\S\r\n]/y

function lengthAt(pattern: RegExp, line: string, at: number): number {
  pattern.lastIndex = at
  return pattern.exec(line)?.[0].length ?? 0
}

const printsLines = ({ words, inputLines }: CommandLine) =>
  !inputLines && words[0]?.text === 'printf' && words[1]?.text === '%s\\n'

/**
 * Splits pasted text into commands and their words as a POSIX shell would, without expanding or running anything.
 * Commands are joined by `&&`, `;` or line breaks.
 */
export function splitCommands(line: string): CommandLine[] {
  if (line.length > MAX_COMMAND_LINE_LENGTH) {
    const reason = `The command is ${overLimit(MAX_COMMAND_LINE_LENGTH, 'characters')}; use --pathspec-from-file`
    throw new CommandLineError(reason, MAX_COMMAND_LINE_LENGTH)
  }
  const commands: CommandLine[] = []
  let current: CommandLine = { words: [], inputLines: null, always: false }
  let startsLine = true
  for (let at = 0; at < line.length;) {
    const skipped = lengthAt(BETWEEN_WORDS, line, at) || (startsLine ? lengthAt(PROMPT, line, at) : 0)
    const joiner = line.startsWith('&&', at) ? '&&' : line[at] === ';' ? ';' : /[\r\n]/.test(line[at]!) ? '\n' : null
    if (skipped === 0) startsLine = joiner === '\n'
    if (skipped > 0) at += skipped
    else if (joiner) {
      if (current.words.length > 0) {
        if (commands.push(current) > MAX_COMMANDS_IN_LINE) break
        current = { words: [], inputLines: null, always: joiner !== '&&' }
      } else if (joiner !== '\n') throw new CommandLineError(`There is no command before this ${joiner}`, at)
      at += joiner.length
    } else if (line[at] === '|') {
      if (!printsLines(current)) throw new CommandLineError(whyUnreadable('|'), at)
      current = { ...current, words: [], inputLines: current.words.slice(2).map(({ text }) => text) }
      at++
    } else {
      current.words.push(readWord(line, at))
      at = current.words.at(-1)!.end
    }
  }
  if (current.words.length > 0 && commands.at(-1) !== current) commands.push(current)
  const extra = commands[MAX_COMMANDS_IN_LINE]?.words[0]
  if (extra) throw new CommandLineError(`The text is ${overLimit(MAX_COMMANDS_IN_LINE, 'commands')}`, extra.start)
  return commands
}

/** For text that has to be one command. */
export function splitCommandLine(line: string): CommandLine {
  const [first = { words: [], inputLines: null, always: false }, second] = splitCommands(line)
  if (second) throw new CommandLineError('This has to be one command', second.words[0]!.start)
  return first
}
