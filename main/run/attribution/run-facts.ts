import type { HookRun } from '../../git/hook-trace'
import { idOf, type Key } from '../../journal/items'

/** In a longer time, the user can have gone to an editor or a terminal and changed something. */
const SHORT_MS = 500

export interface RunFacts {
  /** When the commands started, by the file system's clock, and when they ended. */
  start: number
  end: number
  hooks: HookRun[]
  /** The ids of the items that the plan covers. */
  planned: ReadonlySet<string>
  /** The plan writes files, and is not confined to those that it names. */
  mayWriteAnyFile: boolean
  isTransfer: boolean
}

/**
 * Whose a change is. `run`: undo takes it back. `doubtful`: undo does so after asking. `other`: undo leaves it, and says
 * so. `none`: the plan covers it already, or nothing has really changed.
 */
export type Verdict = 'none' | 'run' | 'doubtful' | 'other'

export const isLong = ({ start, end }: Pick<HookRun, 'start' | 'end'>): boolean => end - start > SHORT_MS

export const isPlanned = ({ planned }: RunFacts, key: Key): boolean => planned.has(idOf(key))
