// A snapshot is a flat list of items. Each is one part of a repository, such as a file or a ref, with its value.
import { isDeepStrictEqual } from 'node:util'
import * as z from 'zod'
import type { IndexEntry } from '../../shared/model/entry'
import type { Bytes } from '../../shared/util/bytes'
import { bytesSchema } from '../../shared/util/schemas'
import { storedPathSchema } from './stored-path'

export const oid = z.string().regex(/^[0-9a-f]{40,64}$/)

const contentSchema = z.object({
  kind: z.enum(['file', 'symlink']),
  mode: z.number(),
  size: z.number(),
  /** The id that the bytes on disk have as a blob. The store holds that blob, unless the repository or the data file does. */
  blob: oid.optional(),
  /** The SHA-256 of the bytes. It names a file in LFS's own folder, and snapshots before version 3 have no other id. */
  hash: oid.optional(),
  /** The bytes are those of this other blob, with CRLF at each line's end. */
  crlfOf: oid.optional(),
  /** The bytes are in LFS's folder, and this blob is their pointer. */
  lfsPointer: oid.optional(),
  /** Where the bytes start in the snapshot's data file, if they are there and not in the store. */
  offset: z.number().optional(),
})
export type Content = z.infer<typeof contentSchema>

export const entrySchema = z.object({
  mode: z.string().regex(/^\d{6}$/),
  oid,
  stage: z.number(),
  skipWorktree: z.boolean(),
  assumeUnchanged: z.boolean(),
  intentToAdd: z.boolean(),
})

/**
 * A submodule's path with a trailing slash, '' for the top repository, or the file system's root for external paths.
 */
const scopeSchema = z.union([storedPathSchema, bytesSchema.refine((scope) => /^(\/|[A-Za-z]:\\)$/.test(scope))])
const refName = z.string().regex(/^refs\/(?!.*\.\.)[^\0- ]+$/)

const headName = z.string().regex(/^(main-worktree\/|worktrees\/(?!\.\.?\/)[^/\\\0]+\/)?HEAD$/)

/** What undo may write in the Git folder. Hooks are not among it, since a journal can come from someone else. */
export const GIT_FILE = /^([A-Z_]+|config\.worktree|shallow|info\/(sparse-checkout|exclude|attributes|grafts))$/
export const GIT_FOLDER = /^(rebase-merge|rebase-apply|sequencer|NOTES_MERGE_WORKTREE|rr-cache\/[0-9a-f]{40,64})$/

const item = <Kind extends string, Name extends z.ZodType, Value extends z.ZodType>(
  kind: Kind,
  name: Name,
  value: Value,
) => z.object({ kind: z.literal(kind), scope: scopeSchema, name, value })

export const itemSchema = z.discriminatedUnion('kind', [
  item(
    'file',
    storedPathSchema,
    z.union([contentSchema, z.object({ kind: z.literal('folder'), mode: z.number() })]).nullable(),
  ),
  item('entry', storedPathSchema, z.array(entrySchema)),
  /**
   * The value is the ref that HEAD points to, or the commit where it is detached. Another worktree's HEAD has the name
   * that Git gives it.
   */
  item('head', headName, z.string()),
  /** The value is an object, or the ref that a symbolic one points to. `isBroken`: there was no such object. */
  item('ref', refName, z.union([oid, refName]).nullable()).extend({ isBroken: z.literal(true).optional() }),
  item('reflog', z.union([refName, z.literal('HEAD')]), bytesSchema.nullable()),
  /** A section of the repository's own config. The value lists each variable with its value. */
  item('section', z.string(), z.array(z.tuple([z.string(), z.string()]))).extend({
    /** Git gives the variables in lower case. These are the ones that the file writes otherwise. */
    spellings: z.array(z.string()).optional(),
  }),
  /** Oldest first. */
  item('stash', z.literal('stash'), z.array(z.object({ oid, message: z.string() }))),
  /** A file in the Git folder. A pseudo-ref has the value that its file would have, however the refs are stored. */
  item('gitFile', z.string().regex(GIT_FILE), bytesSchema.nullable()),
  /** The files of an operation in progress, or rerere's record of one conflict. */
  item('gitFolder', z.string().regex(GIT_FOLDER), z.array(z.tuple([storedPathSchema, bytesSchema])).nullable()),
])
export type Item = z.infer<typeof itemSchema>
export type ItemOf<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>
export type Key = { [Kind in Item['kind']]: Omit<ItemOf<Kind>, 'value'> }[Item['kind']]

export const idOf = ({ kind, scope, name }: Key): string => `${kind}\0${scope}\0${name}`

export const byId = (items: readonly Item[]): Map<string, Item> => new Map(items.map((item) => [idOf(item), item]))

/** Finds the item with the same key. Two lists of the same keys are mostly in the same order, which needs no table. */
export function counterpartsIn(items: readonly Item[]): (key: Key, at: number) => Item | undefined {
  let table: Map<string, Item> | undefined
  return (key, at) => {
    const item = items[at]
    const isAt = item?.name === key.name && item.kind === key.kind && item.scope === key.scope
    return isAt ? item : (table ??= byId(items)).get(idOf(key))
  }
}

export function ofKind<T extends Key, Kind extends T['kind']>(items: readonly T[], kind: Kind) {
  return items.filter((item): item is Extract<T, { kind: Kind }> => item.kind === kind)
}

export const contentOf = ({ value }: ItemOf<'file'>): Content | null => (value?.kind === 'folder' ? null : value)

/** Before version 3, all bytes were. */
export const isInDataFile = ({ blob, offset }: Content): boolean => !blob || offset !== undefined

const ENTRY_FIELDS = entrySchema.keyof().options

export const sameIndexEntries = (a: readonly IndexEntry[], b: readonly IndexEntry[]): boolean =>
  a.length === b.length && a.every((entry, at) => ENTRY_FIELDS.every((field) => entry[field] === b[at]![field]))

export function sameValue(a: Item, b: Item): boolean {
  if (a.kind === 'entry' && b.kind === 'entry') return sameIndexEntries(a.value, b.value)
  if (a.kind !== 'file' || b.kind !== 'file') return isDeepStrictEqual(a.value, b.value)
  if (a.value?.kind !== b.value?.kind || a.value?.mode !== b.value?.mode) return false
  return sameBytes(contentOf(a), contentOf(b))
}

export const sameBytes = (a: Content | null, b: Content | null): boolean =>
  !a || !b ? a === b : a.blob && b.blob ? a.blob === b.blob : a.hash === b.hash

/** Git writes these along with other things. They are restored, but a change to them alone is nobody's work. */
export const isIncidental = ({ kind, name }: Key): boolean =>
  kind === 'reflog' || (kind === 'gitFile' && (name === 'ORIG_HEAD' || name === 'AUTO_MERGE'))

export function* byScope<T extends { scope: Bytes }>(keys: readonly T[]): Generator<[Bytes, T[]]> {
  for (const scope of new Set(keys.map((key) => key.scope))) yield [scope, keys.filter((key) => key.scope === scope)]
}
