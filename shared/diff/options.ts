import * as z from 'zod'
import { countSchema } from '../util/schemas'
import { lineRangeSchema } from './diff'

/** Decides which lines of a file count as changed, and how they read. */
export const diffOptionsSchema = z.object({
  ignoreWhitespace: z.boolean(),
  /** The user's choice for this file. Null to find it out. */
  encoding: z.string().max(40).nullable(),
  /** The user has asked for a diff that is too large to show by default. */
  showLarge: z.boolean(),
  /** Compares the file itself, for a caller that needs its own line numbers. */
  skipsTextconv: z.literal(true).optional(),
})
export type DiffOptions = z.infer<typeof diffOptionsSchema>

export const DEFAULT_DIFF_OPTIONS: DiffOptions = { ignoreWhitespace: false, encoding: null, showLarge: false }

/** What is shown of a file besides its hunks. It changes neither the ids of the hunks' lines nor the digest. */
export const diffExpansionSchema = z.object({
  wholeFile: z.boolean(),
  /** Unchanged lines to show, by their numbers on the old side. */
  context: z.array(lineRangeSchema),
  /** The ids of the long lines that are shown whole. */
  openLines: z.array(z.number().int()),
  /** A hunk has its header row even if no lines are hidden above it, as it must to have buttons. */
  keepsHunkHeaders: z.boolean(),
})
export type DiffExpansion = z.infer<typeof diffExpansionSchema>

export const NOT_EXPANDED: DiffExpansion = { wholeFile: false, context: [], openLines: [], keepsHunkHeaders: true }

/** Names a line whatever the layout and the expansion. An unchanged line can be named by either side. */
export const lineAddressSchema = z.object({ side: z.enum(['old', 'new']), number: countSchema })
export type LineAddress = z.infer<typeof lineAddressSchema>
