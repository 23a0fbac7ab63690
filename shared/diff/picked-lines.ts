import * as z from 'zod'
import { comparisonSchema, lineRangeSchema } from './diff'
import { diffOptionsSchema } from './options'

/** `digest` identifies the diff that the lines were picked from, and `options` are those that it was shown with. */
export const pickedLinesSchema = z.object({
  comparison: comparisonSchema,
  digest: z.string(),
  ranges: z.array(lineRangeSchema),
  options: diffOptionsSchema.optional(),
})

export type PickedLines = z.infer<typeof pickedLinesSchema>
