// Finds the parts of a command's text that can be folded away. A command's name and its options never are.
import type { Token } from '../../../shared/features/explain/words/tokens'
import { countOf } from '../../../shared/util/wording'
import type { TextRange } from './measure'

export interface Fold extends TextRange {
  label: string
  /** The label counts the lines of input that the text leaves out. */
  countsOmitted?: boolean
}

/** Anything of one line that is no longer than this stays as it is. */
const MAX_UNFOLDED_LENGTH = 74
const SUBJECT_LENGTH = 50
/** With this many commands, some of what is omitted may be further commands. */
const COMMANDS_BEFORE_OMISSION = 3

const rangeOf = (words: Token[]): TextRange => ({ start: words[0]!.start, end: words.at(-1)!.end })
const isLong = ({ start, end }: TextRange) => end - start > MAX_UNFOLDED_LENGTH

/** Keeps the start of the first line, and the closing quote. */
function foldText({ value, offsets, end }: Token, text: string): Fold[] {
  const [subject = '', ...rest] = value.split('\n')
  const isCut = subject.length > MAX_UNFOLDED_LENGTH
  if (!isCut && rest.length === 0) return []
  const space = subject.lastIndexOf(' ', SUBJECT_LENGTH)
  const cut = space > 0 ? space : subject.slice(0, SUBJECT_LENGTH).replace(/[\ud800-\udbff]$/, '').length
  const kept = isCut ? cut : subject.length
  const label = rest.length > 0 ? countOf(rest.length, 'line') : countOf(value.length - kept, 'character')
  return [{ start: offsets[kept]!, end: /['"]/.test(text[end - 1]!) ? end - 1 : end, label: `+${label}` }]
}

function foldPaths(paths: Token[]): Fold[] {
  const fitting = paths.filter(({ end }) => end - paths[0]!.start <= SUBJECT_LENGTH).length
  const hidden = paths.slice(Math.max(1, fitting))
  if (hidden.length < 2 || !isLong(rangeOf(paths))) return []
  return [{ ...rangeOf(hidden), label: `+${countOf(hidden.length, 'path')}` }]
}

function foldGit(words: Token[], text: string): Fold[] {
  const separator = words.findIndex(({ value }) => value === '--')
  const messages = (separator < 0 ? words : words.slice(0, separator)).filter(
    ({ value }, at) => value.startsWith('--message=') || /^(-[a-z]*m|--message)$/.test(words[at - 1]?.value ?? ''),
  )
  return [
    ...messages.flatMap((word) => foldText(word, text)),
    ...(separator < 0 ? [] : foldPaths(words.slice(separator + 1))),
  ]
}

function foldInput(words: Token[], reader: Token[], omittedLines: number): Fold[] {
  const lines = words.slice(words[0]!.value === 'printf' ? 2 : 0)
  if (lines.length === 0 || (omittedLines === 0 && !isLong(rangeOf(lines)))) return []
  const reads = (word: string) => reader.some(({ value }) => value === word)
  // Where every line is omitted, an empty word stands in for them.
  const count = (lines.length === 1 && lines[0]!.value === '' ? 0 : lines.length) + omittedLines
  const counted = reads('--pathspec-from-file=-') ? countOf(count, 'path') : countOf(count, 'line')
  const label = lines[0]!.value.startsWith(',[byte[]]') ? 'bytes' : reads('apply') ? `patch of ${counted}` : counted
  return [{ ...rangeOf(lines), label, countsOmitted: label !== 'bytes' && omittedLines > 0 }]
}

/** In the order of the text. `omittedLines` is the number of input lines that the text already leaves out. */
export function findFolds(text: string, tokens: Token[], omittedLines = 0): Fold[] {
  const commands: { words: Token[]; operator?: string }[] = [{ words: [] }]
  for (const token of tokens) {
    if (token.kind === 'word') commands.at(-1)!.words.push(token)
    else {
      commands.at(-1)!.operator = token.value
      commands.push({ words: [] })
    }
  }
  const inputs = commands.filter(({ words, operator = '' }) => words.length > 0 && /^(\||>>?)$/.test(operator))
  const joiners = commands.filter(({ operator }) => operator === '&&' || operator === ';')
  const isAllOfOneInput = inputs.length === 1 && joiners.length + 1 < COMMANDS_BEFORE_OMISSION
  return commands.flatMap((command, at) => {
    const { words } = command
    if (words[0]?.value === 'git') return foldGit(words, text)
    if (inputs.includes(command)) return foldInput(words, commands[at + 1]!.words, isAllOfOneInput ? omittedLines : 0)
    const content = words[0]?.value === 'Set-Content' && rangeOf(words.slice(-1))
    return content && isLong(content) ? [{ ...content, label: 'the content' }] : []
  })
}
