import type { JournalEntry } from '../../shared/model/journal'
import type { Retention } from '../../shared/model/settings'
import type { Bytes } from '../../shared/util/bytes'
import type { Location } from '../git/discover'
import type { Git } from '../git/git'
import type { TreeFacts } from './checkpoint/facts'
import type { Journal } from './journal'
import type { Snapshots } from './snapshots'
import type { Timeline } from './timeline/timeline'
import type { DirtyFiles } from './trace/edits'
import type { StateFingerprint } from './trace/fingerprint'

/** What the journal asks about the repository's present state. */
export interface JournalEngine {
  /** Reads the state again. */
  refresh: () => Promise<unknown>
  /** Reads the state again if it `isStale`, or if the index has changed. */
  catchUp: (isStale: boolean) => Promise<void>
  /** Throws while another process holds the index's lock. */
  requireUnlocked: () => Promise<void>
  checkpointFacts: () => Promise<TreeFacts[]>
  checkpointFactsWithHidden: () => Promise<TreeFacts[] | null>
  stateFingerprint: () => Promise<StateFingerprint>
  /** The files that differ from the index. Null if there are too many to track. */
  dirtyFiles: (alsoRead: readonly Bytes[]) => Promise<DirtyFiles | null>
}

/** The parts of an open repository that undo, redo, recovery and the timeline need. */
export interface JournalContext {
  location: Location
  git: Git
  /** `folder` is where commands run, from the root. */
  place: { folder: Bytes }
  engine: JournalEngine
  settings: { read: () => Promise<{ retention: Retention }> }
  journal: Journal
  timeline: Timeline
  /** Whether the entry could have come with the folder, from someone else. The command line does not ask. */
  mayBeForeign: (entry: JournalEntry) => boolean
  snapshotsOf: (id: number) => Snapshots
}
