import * as z from 'zod'
import { GLOBAL_MODES } from '../pathspec/parse'
import { bytesSchema } from '../util/schemas'
import type { GitCommand } from '../command/command'
import type { Options } from '../command/options'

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

export type { Options }

const optionsSchema = z.record(z.string(), z.union([z.boolean(), z.string()]))

/** The fields that every action has. Its other fields are its verb's payload. */
export const envelopeSchema = z.object({
  verb: z.string(),
  options: optionsSchema,
  selection: selectionSchema,
  /** The one word that some verbs take beside their paths: a revision, or where files move to. */
  operand: z.string().optional(),
  /** The words after the options, for a verb that takes no paths: branches, commits, remotes. */
  operands: z.array(z.string()).optional(),
  /** The folder that `-C` named, if any: a path from the root, with a trailing slash. */
  folder: bytesSchema.optional(),
  /** Whether to prefer checkout and reset to restore. A typed command leaves this out, and stays as it was typed. */
  classic: z.boolean().optional(),
  /** For `--continue`: the message and other options of `git commit`, for the commit that it goes on with. */
  commitOptions: optionsSchema.optional(),
  /** The message already has what the prepare-commit-msg hook adds. */
  hasHookText: z.boolean().optional(),
})

/** An action whose verb and payload have not been checked. */
export type Envelope = z.infer<typeof envelopeSchema>

/**
 * The type of each verb's payload, by the verb's name. main/engine/verbs.ts fills it from its list of verbs, by
 * declaration merging.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Filled by declaration merging.
export interface VerbPayloads {}

export type VerbName = keyof VerbPayloads

interface ActionWithoutPayload<Name extends VerbName> extends Envelope {
  verb: Name
}

type ActionWithPayload = {
  [Name in keyof VerbPayloads]: keyof VerbPayloads[Name] extends never
    ? never
    : ActionWithoutPayload<Name> & VerbPayloads[Name]
}[keyof VerbPayloads]

/** The verbs that have no payload. */
export type PlainVerbName = Exclude<VerbName, ActionWithPayload['verb']>

/**
 * The verbs without a payload share one member of the union, so that `verb` can be a name that is chosen at run time.
 */
export type Action = ActionWithoutPayload<PlainVerbName> | ActionWithPayload

/** The actions of one verb. */
export type ActionOf<Name extends VerbName> = Action & { verb: Name }

/**
 * For the IPC boundary, which knows no verbs. It checks the common fields and passes the others on. `verbOf` in
 * main/plan later checks the verb's name, its options and its payload.
 */
export const actionSchema = envelopeSchema.loose() as unknown as z.ZodType<Action>

export const NO_PATHS: Selection = { kind: 'pattern', elements: [] }

/** An action that takes no paths, in the order of its command: `actionOf('merge', { 'no-ff': true }, 'topic')`. */
export function actionOf<Name extends VerbName>(
  verb: Name,
  options: Options = {},
  ...operands: string[]
): ActionWithoutPayload<Name> {
  return { verb, options, selection: NO_PATHS, operands }
}

/** Commands as they were typed, for which no other verb has a plan. */
export const commandAction = (commands: GitCommand[]): ActionOf<'command'> => ({ ...actionOf('command'), commands })

export const isEmptySelection = (selection: Selection): boolean =>
  (selection.kind === 'pattern' ? selection.elements : selection.names).length === 0
