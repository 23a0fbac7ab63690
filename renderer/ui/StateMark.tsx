import type { FileState } from '../../shared/model/listing'
import { Glyph } from './Glyph'

const MARKS: Record<FileState, [letter: string, meaning: string]> = {
  added: ['A', 'Added'],
  modified: ['M', 'Modified'],
  deleted: ['D', 'Deleted'],
  renamed: ['R', 'Renamed'],
  retyped: ['T', 'Changed type'],
  untracked: ['?', 'Untracked'],
  conflicted: ['U', 'In conflict'],
  ignored: ['!', 'Ignored'],
  sparse: ['S', 'Outside the sparse checkout'],
  unchanged: ['·', 'Unchanged'],
}

export const meaningOf = (state: FileState): string => MARKS[state][1]

export function StateMark({ state }: { state: FileState }) {
  return <Glyph className={`state-mark ${state}`} sign={MARKS[state][0]} meaning={meaningOf(state)} />
}
