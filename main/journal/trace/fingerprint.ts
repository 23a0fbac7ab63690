import { createHash } from 'node:crypto'
import * as z from 'zod'
import type { Bytes } from '../../../shared/util/bytes'
import { areSamePaths } from '../../../shared/util/paths'
import type { RepositoryState } from '../../state/state'
import type { ChangedFile } from '../../formats/parse-status'
import type { IndexListing } from '../../formats/index/listing'

/** A summary of a state, enough to tell whether another program has used Git between two steps. */
export const stateFingerprintSchema = z.object({
  commit: z.string().nullable(),
  branch: z.string().nullable(),
  /** A digest of what is staged. */
  staged: z.string(),
  /** The upstream, if it is at the same commit. */
  levelWith: z.string().nullable(),
})
export type StateFingerprint = z.infer<typeof stateFingerprintSchema>

/** Each step checks every changed file for edits. With more files than this, that would slow the step down. */
const MAX_DIRTY = 5000

/** Cached, since most steps and refreshes leave the index unchanged, and hashing thousands of entries is slow. */
const digests = new WeakMap<IndexListing, { paths: Bytes[]; digest: string }>()

function stagedDigestOf(state: RepositoryState): string {
  const files = state.changed.filter(({ staged, conflict }) => staged ?? conflict)
  const [paths, known] = [files.map(({ path }) => path), digests.get(state.index)]
  const recordOf = ({ path, position }: ChangedFile) => `${path}\0${state.recordsAt(position).slice('H '.length)}\0`
  const digest =
    known && areSamePaths(known.paths, paths)
      ? known.digest
      : createHash('sha1').update(files.map(recordOf).join('')).digest('hex')
  digests.set(state.index, { paths, digest })
  return digest
}

export function stateFingerprintOf(state: RepositoryState): StateFingerprint {
  const { commit, name, upstream, ahead, behind } = state.branch
  return { commit, branch: name, staged: stagedDigestOf(state), levelWith: ahead + behind === 0 ? upstream : null }
}

/** Null if there are too many. Files in `alsoRead` that the status lacks, such as ignored ones, count as dirty too. */
export function dirtyFilesOf(state: RepositoryState, alsoRead: readonly Bytes[]) {
  const dirty = state.changed.filter(
    (file) => (file.unstaged ?? file.conflict ?? file.untracked) && !file.nested && !file.submodule,
  )
  if (dirty.length > MAX_DIRTY) return null
  return {
    dirty: [...dirty.map(({ path }) => path), ...alsoRead.filter((path) => !state.status(path))],
    missing: dirty.filter(({ unstaged }) => unstaged === 'D').map(({ path }) => path),
  }
}
