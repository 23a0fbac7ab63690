// Records the user's edits between two steps. A replay needs them, or its later commands would have another effect.
import { lstat } from 'node:fs/promises'
import * as z from 'zod'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesSchema, pathSchema } from '../../../shared/util/schemas'
import { bytesOf } from '../../fs/buffers'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, inspectPaths, nullIfMissing, readContent, type Root } from '../../fs/inspect'

const MAX_FILE_BYTES = 2 ** 20
const MAX_BYTES = 8 * 2 ** 20
const MAX_FILES = 2000

export const editSchema = z.object({
  path: pathSchema,
  kind: z.enum(['file', 'symlink', 'gone', 'too-large']),
  mode: z.number(),
  content: bytesSchema,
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
