import type { Shell } from '../../../command/shell'
import { lookUp } from './texts'
import { UNEXPLAINED, explainGit } from './git'
import type { Grammar } from './grammar'
import { whole, type Part } from './part'
import { explainPathspec } from './pathspec'
import { explainQuoting } from './quoting'
import { tokenize, type Token } from './tokens'

export interface Explained extends Part {
  /** Why the word that this part belongs to is quoted, or should be. */
  quoting?: string
}

const OPERATORS: Record<string, string> = {
  '&&': 'Runs the next command only if the one before it has succeeded.',
  '||': 'Runs the next command only if the one before it has failed.',
  '|': 'A pipe: what the left side prints becomes the input of the right side.',
  '>': 'Writes the output into a file, in place of what it held.',
  '>>': 'Adds the output to the end of a file.',
  ';': 'Runs the next command, however the one before it has ended.',
  '&': 'Runs the command before it in the background.',
}

/** The words outside Git commands that Pathlight shows. */
const SHELL_WORDS: Record<string, [string, string]> = {
  printf: ['Program', 'Prints text. It is part of the shell, not of Git.'],
  '%s\\n': ['Format', 'Prints each of the words that follow on a line of its own.'],
  '%b': ['Format', 'Prints the words that follow, and turns codes such as \\n into their bytes.'],
  'Set-Content': ['Program', 'Writes a file. It is part of PowerShell, not of Git.'],
  '-LiteralPath': ['Option', 'The file to write, taken as a plain name.'],
  '-NoNewline': ['Option', 'Adds no line break at the end.'],
  '-Encoding': ['Option', 'Chooses how the text is stored.'],
  utf8NoBOM: ['Value of -Encoding', 'As UTF-8, with no byte-order mark in front.'],
  '-AsByteStream': ['Option', 'Writes bytes, not text.'],
  '-Value': ['Option', 'What to write.'],
}

/** Explains a command other than Git. `reader` is the command that its output is piped into. */
function explainOthers(words: string[], reader: string[], grammar: Grammar, shell: Shell): Part[][] {
  const { modes, input } = explainGit(reader, grammar)
  const feedsPaths = reader.includes('--pathspec-from-file=-')
  const isKnown = shell === 'powershell' || words[0] === 'printf'
  return words.map((written, at) => {
    const known = (at < 2 || words[0] === 'Set-Content') && lookUp(SHELL_WORDS, written)
    if (known) return whole(written, ...known)
    if (!isKnown) return whole(written, UNEXPLAINED, 'Pathlight explains Git commands, which start with git.')
    if (words[at - 1] === '-LiteralPath') return whole(written, 'File', 'The file that is written.')
    // PowerShell separates the lines with commas.
    const word = shell === 'powershell' && at < words.length - 1 ? written.replace(/,$/, '') : written
    if (feedsPaths && !word.startsWith('"')) return explainPathspec(word, modes)
    if (feedsPaths) return whole(word, 'Pathspec', 'One that holds a special character, which Git reads from its code.')
    return whole(word, 'Input', `A line of ${input ?? 'the text that is written'}.`)
  })
}

/** Converts positions in the word's value to positions in the typed text. Quotes belong to the parts next to them. */
function place(token: Token, parts: Part[], shell: Shell): Explained[] {
  const quoting = explainQuoting(token, shell)
  const allParts = parts.length > 0 ? parts : whole('', 'Argument', 'An empty word.')
  const startOf = (at: number) =>
    at === 0 ? token.start : at === allParts.length ? token.end : token.offsets[allParts[at]!.start]!
  return allParts.map((part, at) => ({
    ...part,
    start: startOf(at),
    end: startOf(at + 1),
    ...(quoting && { quoting }),
  }))
}

/** Every word of a command line, cut into the parts that have a meaning of their own, in order. */
export function explainWords(text: string, shell: Shell, grammar: Grammar): Explained[] {
  const commands: { after: Token | null; tokens: Token[] }[] = [{ after: null, tokens: [] }]
  for (const token of tokenize(text, shell)) {
    if (token.kind === 'word') commands.at(-1)!.tokens.push(token)
    else commands.push({ after: token, tokens: [] })
  }
  const valuesOf = (tokens: Token[]) => tokens.map(({ value }) => value)
  return commands.flatMap(({ after, tokens }, at) => {
    const words = valuesOf(tokens)
    const next = commands[at + 1]
    const parts = after?.value.startsWith('>')
      ? words.map((word) => whole(word, 'File', 'The file that is written.'))
      : words[0] === 'git'
        ? explainGit(words, grammar).parts
        : explainOthers(words, next?.after?.value === '|' ? valuesOf(next.tokens) : [], grammar, shell)
    const meaning =
      after &&
      after.value !== '\n' &&
      (lookUp(OPERATORS, after.value) ?? 'A comment. The shell skips the rest of the line.')
    const operator = after && meaning ? [{ start: after.start, end: after.end, title: 'Shell', text: meaning }] : []
    return [...operator, ...tokens.flatMap((token, at) => place(token, parts[at]!, shell))]
  })
}
