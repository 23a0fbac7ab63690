import type { Action } from '../../model/action'
import type { Bytes } from '../../util/bytes'
import type { UnsavedEdit } from './conflict'
import { encodeFile } from './text'

/** The action that saves an edit of a working file, which began with the query `editableFile`. */
export const editAction = (path: Bytes, { text, format, digest }: UnsavedEdit): Action => ({
  verb: 'edit',
  options: {},
  selection: { kind: 'names', names: [path] },
  edit: { path, digest, content: encodeFile(text, format) },
})
