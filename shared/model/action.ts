import * as z from 'zod'
import { comparisonSchema, lineRangeSchema } from '../diff/diff'
import { GLOBAL_MODES } from '../pathspec/parse'
import { mailSchema } from '../features/review/mail'
import { bytesSchema } from '../util/schemas'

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

export const TODO_STEPS = ['pick', 'reword', 'edit', 'squash', 'fixup', 'drop'] as const

/** A line of an interactive rebase. `message` replaces the commit's own, or that of the commits squashed so far. */
const todoSchema = z.object({ step: z.enum(TODO_STEPS), commit: z.string(), message: z.string().optional() })
export type Todo = z.infer<typeof todoSchema>

export type VerbName = string

export const actionSchema = z.object({
  verb: z.string(),
  options: optionsSchema,
  selection: selectionSchema,
  /** The one word that some verbs take beside their paths: a revision, or where files move to. */
  operand: z.string().optional(),
  /** The words after the options, for a verb that takes no paths: branches, commits, remotes. */
  operands: z.array(z.string()).optional(),
  /** For an interactive rebase, oldest first. */
  todo: z.array(todoSchema).optional(),
  /** Patches to apply that are not in the inbox. */
  mails: z.array(mailSchema).optional(),
  /** For a verb that writes a file, or is given one. */
  content: bytesSchema.optional(),
  /** For a verb that works on part of a file. `digest` names the diff that the lines were picked from. */
  lines: z.object({ comparison: comparisonSchema, digest: z.string(), ranges: z.array(lineRangeSchema) }).optional(),
  /** The folder to run in, from the root and with its slash, if `-C` named one. */
  folder: bytesSchema.optional(),
  /** Whether to prefer checkout and reset to restore. A typed command leaves it out, and keeps its spelling. */
  classic: z.boolean().optional(),
})
export type Action = z.infer<typeof actionSchema>

export const NO_PATHS: Selection = { kind: 'pattern', elements: [] }

/** An action that takes no paths, in the order of its command: `actionOf('merge', { 'no-ff': true }, 'topic')`. */
export function actionOf(verb: string, options: Options = {}, ...operands: string[]): Action {
  return { verb, options, selection: NO_PATHS, operands }
}

export const isEmptySelection = (selection: Selection): boolean =>
  (selection.kind === 'pattern' ? selection.elements : selection.names).length === 0
