import type { Bytes } from '../../shared/util/bytes'
import type { Location } from '../git/discover'
import type { Journal } from './journal'
import type { Snapshots } from './snapshots'
import type { DirtyFiles } from './trace/edits'
import type { StateFingerprint } from './trace/fingerprint'

/** What the journal asks about the repository's present state. */
export interface JournalEngine {
  /** Reads the state again. */
  refresh: () => Promise<unknown>
  /** Throws while another process holds the index's lock. */
  requireUnlocked: () => Promise<void>
  stateFingerprint: () => Promise<StateFingerprint>
  /** The files that differ from the index. Null if there are too many to track. */
  dirtyFiles: (alsoRead: readonly Bytes[]) => Promise<DirtyFiles | null>
}

/** The parts of an open repository that undo, redo and recovery need. */
export interface JournalContext {
  location: Location
  /** `folder` is where commands run, from the root. */
  place: { folder: Bytes }
  engine: JournalEngine
  journal: Journal
  snapshotsOf: (id: number) => Snapshots
}
