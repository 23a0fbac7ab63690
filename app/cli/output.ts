import { INVISIBLE_CHARACTERS, displayPath, toText, visible } from '../../shared/util/bytes'
import type { Advice } from '../../shared/pathspec/advice/advice'
import { joinField } from '../../shared/pathspec/field'
import type { Change, Effect } from '../../shared/model/plan'
import { listOf } from '../../shared/util/wording'
import { activeBackend } from '../../main/git/backend'

const INVISIBLE_IN_JSON = new RegExp(`[${INVISIBLE_CHARACTERS}]`, 'g')

export function printJson(value: unknown): void {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  process.stdout.write(`${JSON.stringify(value).replace(INVISIBLE_IN_JSON, escape)}\n`)
}

/** Prints text that may hold file names or commit messages, with their control characters spelled out. */
export const print = (text: string, stream: 'stdout' | 'stderr' = 'stdout'): void =>
  void process[stream].write(visible(text, '\n\t'))

/** Passes on the output of Git or a hook. Carriage returns stay, since they draw progress. Colours are dropped. */
export const relay = (text: string, stream: 'stdout' | 'stderr'): void =>
  void process[stream].write(visible(text.replace(/\x1b\[[\d;]*[mK]/g, ''), '\n\t\r'))

export const complain = (message: string): void => void process.stderr.write(`pathlight: ${visible(message, '\n')}\n`)

export function adviceAsJson({ id, level, element, message, repair, gained, lost }: Advice) {
  const fix = repair?.elements.length === 1 ? repair.elements[0] : undefined
  const fixes = repair?.elements.length ? repair.elements : undefined
  return { id, element, message, fix, fixes, level, gained: gained?.map(toText), lost: lost?.map(toText) }
}

export function printAdvice(advice: readonly Advice[]): void {
  for (const { level, element, message, repair, gained = [], lost = [] } of advice) {
    const lines = [
      `${level}: ${element === '' || message.startsWith(element) ? '' : `${visible(element)}: `}${message}`,
      gained.length > 0 && `  gains: ${listOf(gained.map(displayPath), 5)}`,
      lost.length > 0 && `  loses: ${listOf(lost.map(displayPath), 5)}`,
      repair?.elements.length && `  fix: ${visible(joinField(repair.elements))}`,
    ]
    print(`${lines.filter(Boolean).join('\n')}\n`, 'stderr')
  }
}

export const changeAsJson = ({ path, index, worktree }: Change) => ({ path: toText(path), index, worktree })

export function printChanges(changes: readonly Change[]): void {
  const column = (effect: Effect | 'index' | 'worktree') => (effect ?? '-').padEnd(9)
  const rows = changes.map(({ path, index, worktree }) => `${column(index)}${column(worktree)}${displayPath(path)}\n`)
  process.stdout.write(
    rows.length === 0 ? 'No file changes.\n' : `${column('index')}${column('worktree')}path\n${rows.join('')}`,
  )
}

export function printCommands(shell: string): void {
  if (activeBackend() === 'embedded') process.stderr.write('Without Git: the built-in backend does the equivalent of\n')
  print(`$ ${shell}\n`)
}
