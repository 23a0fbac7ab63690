import { visible } from '../../../util/bytes'
import { listOf } from '../../../util/wording'
import type { Part } from './trace'
import type { Cell, Reading } from './views'

export const READING_NAMES: Record<Reading, { name: string; rule: string }> = {
  default: { name: 'Default', rule: '* crosses slashes' },
  glob: { name: ':(glob)', rule: '* stops at /, ** goes on' },
  literal: { name: ':(literal)', rule: 'No wildcards at all' },
  shell: { name: 'Through bash', rule: 'Expands unless quoted' },
}

function whatTook({ kind, by, text }: Part): string[] {
  if (kind === 'inside') return ['it lies in that folder']
  return kind === 'wildcard' ? [`${by} takes ${text === '' ? 'nothing' : `“${text}”`}`] : []
}

/** Why a file is or is not highlighted. */
export function explainCell(cell: Cell): string {
  if (!cell) return 'No match.'
  if (cell.word === null) return 'Taken, since there are only exclusions and none matches it.'
  const how = listOf(cell.parts.flatMap(whatTook), 6) || 'that is its name'
  if (cell.isExpanded) return visible(`The shell passes on ${cell.word}: ${how}.`)
  return visible(`${cell.isExcluded ? 'Excluded' : 'Matched'} by ${cell.word}: ${how}.`)
}
