import * as z from 'zod'
import { comparisonSchema, lineRangeSchema } from './diff'
import { GLOBAL_MODES } from './pathspec/parse'
import { bytesSchema } from './schemas'

export const selectionSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('pattern'),
    elements: z.array(z.string()),
    modes: z.array(z.enum(GLOBAL_MODES)).optional(),
  }),
  /** Files and folders from the root. They are never read as patterns. */
  z.object({ kind: z.literal('names'), names: z.array(bytesSchema) }),
])
export type Selection = z.infer<typeof selectionSchema>

const optionsSchema = z.record(z.string(), z.union([z.boolean(), z.string()]))
/** By Git's long name for each. */
export type Options = z.infer<typeof optionsSchema>

export const actionSchema = z.object({
  verb: z.string(),
  options: optionsSchema,
  selection: selectionSchema,
  /** The one word that some verbs take beside their paths: a revision, or where files move to. */
  operand: z.string().optional(),
  /** For a verb that works on part of a file. `digest` names the diff that the lines were picked from. */
  lines: z.object({ comparison: comparisonSchema, digest: z.string(), ranges: z.array(lineRangeSchema) }).optional(),
  /** The folder to run in, from the root and with its slash, if `-C` named one. */
  folder: bytesSchema.optional(),
  /** Whether to prefer checkout and reset to restore. A typed command leaves it out, and keeps its spelling. */
  classic: z.boolean().optional(),
})
export type Action = z.infer<typeof actionSchema>

export const NO_PATHS: Selection = { kind: 'pattern', elements: [] }

export const isEmptySelection = (selection: Selection): boolean =>
  (selection.kind === 'pattern' ? selection.elements : selection.names).length === 0
