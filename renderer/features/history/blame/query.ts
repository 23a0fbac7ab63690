import { ageSteps, type AgeStep } from '../../../../shared/features/history/age'
import type { BlameProgress, BlameRun, FileVersion } from '../../../../shared/features/history/files'
import type { Bytes } from '../../../../shared/util/bytes'
import { api } from '../../../data/bridge'
import { poll } from '../../../data/query/poll'
import type { Query } from '../../../data/query/query'

const POLL_MS = 400

/** What is known of a blame so far. Its `runs` are all that Git has found, in the order of their lines. */
export interface Blame extends BlameProgress {
  version: FileVersion
  ages: AgeStep[]
}

async function readMore(version: FileVersion, known: BlameRun[]): Promise<Blame> {
  const progress = await api.blameProgress(version, known.length)
  const runs = known.concat(progress.runs).sort((a, b) => a.first - b.first)
  return { ...progress, version, runs, ages: ageSteps(runs.flatMap(({ origin }) => (origin.oid ? origin.time : []))) }
}

/** The lines are shown while Git is still finding out who wrote them. */
export const blameQuery: Query<[path: Bytes, revision: string | null], Blame> = {
  name: 'blame',
  async fetch([path, revision], context) {
    const version = { path, commit: revision === null ? null : (await api.commitFacts(revision)).oid }
    return poll(
      context,
      POLL_MS,
      (last) => readMore(version, last?.runs ?? []),
      ({ isDone }) => isDone,
    )
  },
}

/** Undefined until Git has blamed that line. */
export function runAt({ runs }: Blame, number: number): BlameRun | undefined {
  let [low, high] = [0, runs.length]
  while (low < high) {
    const middle = (low + high) >> 1
    const run = runs[middle]!
    if (number < run.first) high = middle
    else if (number >= run.first + run.count) low = middle + 1
    else return run
  }
}
