import * as z from 'zod'
import { bytesSchema } from '../util/schemas'

/** An automatic point leaves out larger files, and the fullest folders if more files than this have changed. */
export const POINT_LIMITS = { fileBytes: 10 * 2 ** 20, files: 20_000 }

/** Some paths: how many there are, and the first of them. */
const pathsSchema = z.object({ count: z.number(), paths: z.array(bytesSchema) })

export const pointSchema = z.object({
  id: z.number().int(),
  time: z.string(),
  /**
   * What led to this state. `edit`: only files changed. `outside`: another program changed the index, a ref or the
   * config. `checkpoint`: the user asked for the point. The other kinds are our own steps.
   */
  kind: z.enum(['edit', 'outside', 'checkpoint', 'action', 'undo', 'redo']),
  title: z.string(),
  /** How many files differ from the point before. */
  files: z.number(),
  /** For our own steps: the id of the journal's entry. */
  entry: z.number().optional(),
  /** Changed or untracked files whose content the point does not hold. A folder ends with a slash. */
  leftOut: pathsSchema,
  /** Uncommitted work that was destroyed outside Pathlight, and the earlier point that still holds it. */
  lost: pathsSchema.extend({ point: z.number() }).optional(),
})
/** A checkpoint, as the timeline lists it. */
export type Point = z.infer<typeof pointSchema>
