import { createHash } from 'node:crypto'
import * as z from 'zod'
import type { Bytes } from '../../../shared/bytes'
import { perStaging, type RepositoryState } from '../../engine/state'

/** Enough of a state to tell whether something else has used Git between two steps. */
export const footingSchema = z.object({
  commit: z.string().nullable(),
  branch: z.string().nullable(),
  /** A digest of what is staged. */
  staged: z.string(),
  /** The upstream, if it is at the same commit. */
  levelWith: z.string().nullable(),
})
export type Footing = z.infer<typeof footingSchema>

/** Each step looks at every changed file for edits, which with more would hold the step up. */
const MOST_DIRTY = 5000

const stagedDigestOf = perStaging((state) => {
  let records = ''
  for (const { path, position, staged, conflict } of state.changed)
    if (staged ?? conflict) records += `${path}\0${state.recordsAt(position).slice('H '.length)}\0`
  return createHash('sha1').update(records).digest('hex')
})

export function footingOf(state: RepositoryState): Footing {
  const { commit, name, upstream, ahead, behind } = state.branch
  return { commit, branch: name, staged: stagedDigestOf(state), levelWith: ahead + behind === 0 ? upstream : null }
}

/** Of `alsoRead`, the files that the status does not know, being ignored, count as dirty too. */
export function dirtOf(state: RepositoryState, alsoRead: readonly Bytes[]) {
  const dirty = state.changed.filter(
    (file) => (file.unstaged ?? file.conflict ?? file.untracked) && !file.nested && !file.submodule,
  )
  if (dirty.length > MOST_DIRTY) return null
  return {
    dirty: [...dirty.map(({ path }) => path), ...alsoRead.filter((path) => !state.status(path))],
    missing: dirty.filter(({ unstaged }) => unstaged === 'D').map(({ path }) => path),
  }
}
