// Records the user's edits between two steps. A replay needs them, or its later commands would have another effect.
import { lstat } from 'node:fs/promises'
import * as z from 'zod'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { bytesSchema } from '../../../shared/util/schemas'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, inspectPaths, nullIfMissing, readContent, type Root } from '../../fs/inspect'
import { blobId } from '../../formats/loose-object'
import { oid } from '../items'
import type { Objects } from '../store/objects'
import { storedPathSchema } from '../stored-path'

const MAX_FILE_BYTES = 2 ** 20
const MAX_BYTES = 8 * 2 ** 20
const MAX_FILES = 2000

export const editSchema = z.object({
  path: storedPathSchema,
  kind: z.enum(['file', 'symlink', 'gone', 'too-large']),
  mode: z.number(),
  /** Empty on disk where `blob` names it in the store, as it does from version 2. */
  content: bytesSchema,
  blob: oid.optional(),
})
export type Edit = z.infer<typeof editSchema>

/** The files that differ from the index, and those among them that are not on disk. */
export interface DirtyFiles {
  dirty: Bytes[]
  missing: Bytes[]
}

/** The edits made on disk since the last step ended. `since` is that time, by the file system's clock. */
export async function editsSince(root: Root, since: number, then: DirtyFiles, now: DirtyFiles): Promise<Edit[]> {
  const [was, wasMissing, is] = [new Set(then.dirty), new Set(then.missing), new Set(now.dirty)]
  const isEdited = await mapLimited(now.dirty, async (path) => {
    // A run rereads only its own region, so an edit outside it may be noticed one step late.
    if (!was.has(path)) return true
    const stats = await lstat(absolutePath(root, path)).catch(nullIfMissing)
    return stats && !stats.isDirectory() ? stats.ctimeMs >= since : !wasMissing.has(path)
  })
  const paths = [
    ...new Set([...now.dirty.filter((_, at) => isEdited[at]), ...[...was].filter((path) => !is.has(path))]),
  ]
  const found = await inspectPaths(root, paths)
  let room = MAX_BYTES
  return mapLimited(
    paths.map((path, at) => ({ path, entry: found[at], at })),
    async ({ path, entry, at }): Promise<Edit> => {
      const empty = { path, mode: entry?.mode ?? 0, content: bytesOf(new Uint8Array()) }
      if (entry?.kind !== 'file' && entry?.kind !== 'symlink') return { ...empty, kind: 'gone' }
      if (at >= MAX_FILES || entry.size > Math.min(room, MAX_FILE_BYTES)) return { ...empty, kind: 'too-large' }
      room -= entry.size
      const content = await readContent(root, path)
      return content ? { ...empty, kind: entry.kind, content: bytesOf(content) } : { ...empty, kind: 'gone' }
    },
  )
}

/** Moves each edit's content into the store, where a checkpoint has usually put the same bytes already. */
export function storeEdits(objects: Objects, edits: readonly Edit[], oidLength: number): Promise<Edit[]> {
  return mapLimited(edits, async (edit) => {
    if (edit.content === '') return edit
    const content = bufferOf(edit.content)
    const blob = blobId(content, oidLength)
    await objects.addBlob({ oid: blob, size: content.length, content })
    return { ...edit, content: asBytes(''), blob }
  })
}

/** An edit whose content is gone counts as too large, so that a replay says that it is left out. */
export function loadEdits(objects: Objects, edits: readonly Edit[]): Promise<Edit[]> {
  return mapLimited(edits, async (edit): Promise<Edit> => {
    if (!edit.blob) return edit
    const content = await objects.read(edit.blob).catch(() => null)
    return content ? { ...edit, content: bytesOf(content) } : { ...edit, kind: 'too-large' }
  })
}
