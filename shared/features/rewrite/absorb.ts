// What absorb finds for the staged changes.
import * as z from 'zod'
import { displayPath, type Bytes } from '../../util/bytes'

export const absorbPayload = z.object({
  /** The user's choices, by the hunk's id: a commit's id, or null to leave the hunk staged. */
  targets: z.record(z.string(), z.string().nullable()).optional(),
})

/** A run of changed lines with no unchanged one among them, or a change that has no lines, such as a new mode. */
export interface StagedHunk {
  /** Changes whenever what is staged for its file does. */
  id: string
  path: Bytes
  /** Its first and last line in the staged file, as in "12-14", or a word such as "mode". */
  place: string
  /** Its first few lines, each with its sign, and how many it has. */
  lines: string[]
  lineCount: number
  target: string | null
  /** Why there is no target. */
  reason: string | null
  /** The newest commit that changed its lines or those next to them. In an older one, it would conflict. */
  limit: string | null
}

export interface AbsorbListing {
  /** The commits that can take a hunk, newest first. */
  commits: { oid: string; subject: string }[]
  hunks: StagedHunk[]
}

export const describeHunk = ({ path, place }: StagedHunk): string =>
  /^\d/.test(place) ? `${displayPath(path)}:${place}` : `${displayPath(path)} (${place})`
