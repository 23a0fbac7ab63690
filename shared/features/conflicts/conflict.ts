import * as z from 'zod'
import type { Action, Options } from '../../model/action'
import type { Bytes } from '../../util/bytes'
import { MODE, type Entry } from '../../model/entry'
import { formatSchema } from './text'

/** Git's names for stages 2 and 3. They are never shown, because a rebase swaps what they mean. */
export const SIDES = ['ours', 'theirs'] as const
export type Side = (typeof SIDES)[number]
export type Stage = Side | 'base'

export const STAGE_NUMBERS: Record<Stage, number> = { base: 1, ours: 2, theirs: 3 }

export const otherSide = (side: Side): Side => (side === 'ours' ? 'theirs' : 'ours')

/** What the window calls a stage. The texts are safe to show. */
export interface StageName {
  /** A branch or a commit, short enough for a button. */
  name: string
  /** Whose version it is, such as "yours" or "the remote's". No two stages have the same. */
  whose: string
  /** The stage's role in the operation, such as "The branch that you are on". */
  role: string
}
export type StageNames = Record<Stage, StageName>

/** A side's name in a button or a heading. A name alone does not tell whose it is, least of all in a rebase. */
export const sideLabel = ({ name, whose }: Pick<StageName, 'name' | 'whose'>): string => `${name} (${whose})`

export interface Version extends Entry {
  size: number
  /** A link's target, or the subject of a submodule's commit. */
  summary: string | null
  image: { type: string; content: Uint8Array } | null
}

/** Neither a link nor a submodule. */
export const isPlainFile = (entry: Entry | null): boolean =>
  entry?.mode === MODE.file || entry?.mode === MODE.executable

/** A way to resolve the whole conflict. */
export interface Choice {
  label: string
  /** The side whose version is kept. */
  side: Side | null
  /** The path of that version, if the choice is between two names. */
  renamedTo?: Bytes
  action: Action
}

/** The file and its stages, as they would be on disk. */
export interface ConflictText {
  content: Bytes
  versions: Record<Stage, Bytes | null>
  /** What the attribute `conflict-marker-size` asks for. */
  markerSize: number
}

export interface Conflict {
  path: Bytes
  /** A hash of the stages and the file on disk. Resolving is refused if it has changed. */
  digest: string
  names: StageNames
  /** Null for an ordinary conflict, in which both sides changed the same lines. */
  explanation: string | null
  versions: Record<Stage, Version | null>
  choices: Choice[]
  /** Null if the conflict cannot be resolved by editing. */
  text: ConflictText | null
}

/**
 * An edit of a conflicted file that is not on disk yet. `digest` identifies the conflict that the edit started from.
 */
export const unsavedEditSchema = z.object({
  text: z.string(),
  format: formatSchema,
  digest: z.string(),
  /** Set for a file that is edited in its diff instead, with the encoding that was chosen for it. */
  inPlace: z.object({ encoding: z.string().nullable() }).optional(),
})
export type UnsavedEdit = z.infer<typeof unsavedEditSchema>

/** `stranded` means that the conflict was resolved in another way, and the file does not hold the edit. */
export type EditFate = 'pending' | 'saved' | 'stranded'

/** The action that resolves these conflicts. With no options, it stages the files as they are on disk. */
export function resolveAction(files: { path: Bytes; digest: string }[], options: Options, content?: Bytes): Action {
  return {
    verb: 'resolve',
    options: { ...options, loaded: files.map(({ digest }) => digest).join(' ') },
    selection: { kind: 'names', names: files.map(({ path }) => path) },
    content,
  }
}
