// Decides which of the changes during a run are the run's own. The system does not say who wrote a file, so this goes by
// when each was written, and by when Git was waiting for a hook.
import { displayPath } from '../../../shared/util/bytes'
import type { Changed } from '../../journal/checkpoint/as-items'
import { fullPathOf, keyOf, type Difference, type PathDifference } from '../../journal/checkpoint/difference'
import type { JournalContext } from '../../journal/context'
import { nameOf } from '../../journal/effects'
import { judgePaths } from './paths'
import { judgeRefs } from './refs'
import { isPlanned, type RunFacts, type Verdict } from './run-facts'

/** As `Changed`: the run's changes that its plan did not cover. Undo restores their earlier side. */
export interface Attribution extends Changed {
  /** The names of the changes, planned or not, that may be another program's. */
  doubtful: string[]
  /** The names of the changes that undo leaves alone. */
  others: string[]
}

const isUndone = (verdict: Verdict) => verdict === 'run' || verdict === 'doubtful'

export async function attribute(
  repository: JournalContext,
  run: RunFacts,
  difference: Difference,
): Promise<Attribution> {
  const paths = await judgePaths(repository, run, difference.paths)
  const refs = await judgeRefs(repository.git, run, difference.refs)
  const pathOf = (change: PathDifference) => displayPath(fullPathOf(change))
  const namesOf = (wanted: Verdict) => [
    ...paths.flatMap(({ change, ofFile, ofEntry }) =>
      ofFile === wanted ? pathOf(change) : ofEntry === wanted ? `${pathOf(change)} (staged)` : [],
    ),
    ...refs.flatMap(({ item, verdict }) => (verdict === wanted ? nameOf(item) : [])),
  ]
  const files = paths.flatMap(({ change, ofFile }) =>
    isUndone(ofFile) && !isPlanned(run, keyOf('file', change)) ? change : [],
  )
  return {
    files,
    entries: paths.flatMap(({ change, ofEntry }) => (isUndone(ofEntry) ? change : [])),
    refs: refs.flatMap(({ item, verdict }) => (isUndone(verdict) ? item : [])),
    doubtful: namesOf('doubtful'),
    others: namesOf('other'),
  }
}
