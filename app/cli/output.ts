import { activeBackend } from '../../main/backend'
import { displayPath, toText, visible } from '../../shared/bytes'
import type { Advice } from '../../shared/pathspec/advice/advice'
import { joinField } from '../../shared/pathspec/field'
import type { Change, Effect } from '../../shared/plan'
import { listOf } from '../../shared/wording'

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`)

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
    process.stderr.write(`${lines.filter(Boolean).join('\n')}\n`)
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
  process.stdout.write(`$ ${shell}\n`)
}
