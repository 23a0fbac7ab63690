import { INVISIBLE_CHARACTERS, hasStrayBytes, toBytes } from '../util/bytes'
import { isGitCommand, type Command, type WriteCommand } from './command'

export const SHELLS = ['posix', 'fish', 'powershell'] as const
export type Shell = (typeof SHELLS)[number]

export const SHELL_NAMES: Record<Shell, string> = { posix: 'POSIX shell', fish: 'fish', powershell: 'PowerShell' }

// Characters to write as escapes: a terminal acts on pasted control characters, and a direction mark can make a command
// look like another.
const UNPASTABLE = new RegExp(`([\\0-\\x08\\x0b-\\x1f${INVISIBLE_CHARACTERS}\\udc80-\\udcff]+)`, 'u')
const ESCAPED_IN_POWERSHELL = new RegExp(`[\\0-\\x1f${INVISIBLE_CHARACTERS}]`, 'g')
const ESCAPED_FOR_PRINTF = new RegExp(`[\\\\\\0-\\x1f${INVISIBLE_CHARACTERS}\\udc80-\\udcff]`, 'gu')

const byteCodes = (text: string) => Array.from(toBytes(text), (byte) => byte.charCodeAt(0))

function quoteInPieces(word: string, quote: (text: string) => string, escape: (text: string) => string): string {
  const pieces = word.split(UNPASTABLE).map((piece, at) => (at % 2 ? escape(piece) : piece && quote(piece)))
  return pieces.join('') || "''"
}

// A leading = or ~ expands in zsh, and so does ^ with extended globbing.
const isPlainInUnix = (word: string) => /^[\w@+:,./-][\w@+:,./=-]*$/.test(word)

const inOctal = (text: string, prefix: string) =>
  byteCodes(text)
    .map((code) => prefix + code.toString(8).padStart(3, '0'))
    .join('')

/** Even in double quotes, a prompt expands its history at a ! and at a ^ that starts a line. So these go outside. */
const EXPANDS_HISTORY = /(!|(?<=\n)\^)/

const inDoubleQuotes = (text: string) =>
  text
    .split(EXPANDS_HISTORY)
    .map((piece, at) => (at % 2 ? `\\${piece}` : piece && `"${piece.replace(/[$`"\\]/g, '\\$&')}"`))
    .join('')

/** Quotes the words of one command line, in their order. Text with an apostrophe gets double quotes. */
function posixQuoter(): (word: string) => string {
  // An older bash looks for ! in each line alone. After double quotes that span lines, it misreads single quotes.
  let trustsSingleQuotes = true
  const quote = (text: string) => {
    if (!text.includes("'") && (trustsSingleQuotes || !text.includes('!'))) return `'${text}'`
    trustsSingleQuotes &&= !text.includes('\n')
    return inDoubleQuotes(text)
  }
  return (word) =>
    isPlainInUnix(word) ? word : quoteInPieces(word, quote, (text) => `"$(printf '${inOctal(text, '\\')}')"`)
}

export const quotePosix = (word: string): string => posixQuoter()(word)

function quoteFish(word: string): string {
  if (isPlainInUnix(word)) return word
  const hex = (text: string) => byteCodes(text).map((code) => `\\X${code.toString(16).padStart(2, '0')}`)
  return quoteInPieces(
    word,
    (text) => `'${text.replace(/['\\]/g, '\\$&')}'`,
    (text) => hex(text).join(''),
  )
}

/** PowerShell also treats typographic quotes as quotes, so those are doubled too. */
function quotePowerShellString(word: string): string {
  return UNPASTABLE.test(word) ? escapeForPowerShell(word) : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`
}

function escapeForPowerShell(word: string): string {
  const escaped = word.replace(/[`$"\u201c-\u201e]/g, '`$&')
  return `"${escaped.replace(ESCAPED_IN_POWERSHELL, (control) => `\`u{${control.charCodeAt(0).toString(16)}}`)}"`
}

// PowerShell splits a word such as -s.x or -a:b at the dot or colon, so those need quotes.
const isPlainInPowerShell = (word: string) => /^(-[\w-]*(=[\w-]*)?|[A-Za-z_./][\w./-]*)$/.test(word)

const printLines = (quote: (word: string) => string) => (lines: string[]) =>
  `printf '%s\\n' ${lines.map(quote).join(' ')}`

const PRINTF_ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** Escapes, for `printf %b`, whatever a terminal or the clipboard might alter, so that every byte arrives. */
export const escapeForPrintf = (line: string): string =>
  line.replace(ESCAPED_FOR_PRINTF, (each) => PRINTF_ESCAPES[each] ?? inOctal(each, '\\0'))

const printVerbatim = (quote: (word: string) => string, lines: string[]) =>
  `printf '%b' ${lines.map((line) => quote(escapeForPrintf(line))).join(' ') || "''"}`

function writeWithPowerShell({ writeTo, inputLines }: WriteCommand): string {
  const text = inputLines.join('')
  const value = hasStrayBytes(text)
    ? `-AsByteStream -Value ([byte[]](${byteCodes(text).join(',')}))`
    : `-NoNewline -Encoding utf8NoBOM -Value ${escapeForPowerShell(text)}`
  return `Set-Content -LiteralPath ${quotePowerShellString(writeTo)} ${value}`
}

interface Syntax {
  quote: (word: string) => string
  print: (lines: string[]) => string
  printVerbatim: (lines: string[]) => string
  write: (command: WriteCommand) => string
}

const unixSyntax = (quote: Syntax['quote']): Syntax => ({
  quote,
  print: printLines(quote),
  printVerbatim: (lines) => printVerbatim(quote, lines),
  write: ({ writeTo, inputLines }) => `${printVerbatim(quote, inputLines)} > ${quote(writeTo)}`,
})

const POWERSHELL: Syntax = {
  quote: (word) => (isPlainInPowerShell(word) ? word : quotePowerShellString(word)),
  print: (lines) => lines.map(quotePowerShellString).join(', '),
  printVerbatim: (lines) => `,[byte[]](${byteCodes(lines.join('')).join(',')})`,
  write: writeWithPowerShell,
}

const syntaxOf = (shell: Shell): Syntax =>
  shell === 'powershell' ? POWERSHELL : unixSyntax(shell === 'fish' ? quoteFish : posixQuoter())

/** Text that, pasted into the shell, runs the commands as Pathlight does. */
export function formatCommands(commands: readonly Command[], shell: Shell): string {
  const { quote, print, printVerbatim, write } = syntaxOf(shell)
  const format = (command: Command) => {
    if ('writeTo' in command) return write(command)
    if ('recover' in command) return ['pathlight', 'recover', ...command.recover].map(quote).join(' ')
    if (!isGitCommand(command)) return `${print(command.inputLines)} >> ${quote(command.appendTo)}`
    const words = command.argv.map(quote).join(' ')
    return command.inputLines ? `${(command.verbatim ? printVerbatim : print)(command.inputLines)} | ${words}` : words
  }
  const joiner = (command: Command) => (isGitCommand(command) && command.always ? '; ' : ' && ')
  return commands.map((command, at) => (at > 0 ? joiner(command) : '') + format(command)).join('')
}

export const canBeArgument = (word: string): boolean => !hasStrayBytes(word) && !word.includes('\0')
