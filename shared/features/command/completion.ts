import { tokenize } from '../explain/words/tokens'

export interface CommandCompletion {
  kind: 'command' | 'option' | 'ref' | 'remote' | 'folder' | 'file'
  label: string
  detail?: string
  /** Replaces the whole word. It is not quoted yet. */
  text: string
}

/** The word that a text ends with, which is empty after a space. */
interface LastWord {
  /** The words of the same command that come before it. */
  before: string[]
  value: string
  start: number
}

/** Null inside a comment. */
export function lastWordOf(text: string): LastWord | null {
  const tokens = tokenize(text, 'posix')
  const last = tokens.at(-1)
  if (last?.kind === 'comment') return null
  const words = tokens.slice(tokens.findLastIndex(({ kind }) => kind !== 'word') + 1)
  const open = words.at(-1)?.end === text.length ? words.pop() : undefined
  return { before: words.map(({ value }) => value), value: open?.value ?? '', start: open?.start ?? text.length }
}
