import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { MODE, isEmptyBlob, isSubmodule, type Entry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import type { Effect } from '../../../shared/model/plan'
import type { RepositoryState } from '../../state/state'
import { checksOutAsIs, type FileEntry } from '../../state/content'
import { REMOVE } from './index-effects'
import { cannotPredict } from '../refusal'

export type DiskEdit =
  /** `isListed`: Git has just listed it as an untracked or ignored file, so it need not be looked for again. */
  | { kind: 'remove'; isListed?: boolean }
  /** Checked out by force, over whatever is in the way. */
  | { kind: 'entry'; entry: Entry; stale?: boolean }
  | { kind: 'move'; from: Bytes; same?: boolean }
  /** Written with bytes that are in no blob yet. `same` is true if the file already has those bytes. */
  | { kind: 'rewrite'; same?: boolean }

export const isUntrackedFile = (edit: DiskEdit): boolean => edit.kind === 'remove' && edit.isListed === true

type Presence = 'file' | 'folder' | 'none'

/**
 * What is on disk at each path. The status is enough for files that it knows to exist. Any other path could be an
 * ignored file or a folder, so those are checked on disk.
 */
export async function presenceOf(state: RepositoryState, paths: readonly Bytes[]): Promise<Presence[]> {
  const isKnownFile = (path: Bytes) => {
    const status = state.status(path)
    if (status?.untracked) return !status.nested
    const position = status?.position ?? state.table.positionOf(path)
    if (!state.isTrackedAt(position) || state.isFlaggedAt(position) || state.submodules.has(path)) return false
    return !status || (status.diskMode !== null && !isSubmodule({ mode: status.diskMode }))
  }
  const known = paths.map(isKnownFile)
  const found = await state.inspect(paths.filter((_, at) => !known[at]))
  let next = 0
  return known.map((isFile) => {
    const kind = isFile ? 'file' : found[next++]?.kind
    return kind === undefined ? 'none' : kind === 'folder' ? 'folder' : 'file'
  })
}

export async function diskEffectsOf(state: RepositoryState, edits: Map<Bytes, DiskEdit>): Promise<Map<Bytes, Effect>> {
  const effects = new Map<Bytes, Effect>()
  const listed: [Bytes, DiskEdit][] = []
  edits.forEach((edit, path) => (isUntrackedFile(edit) ? effects.set(path, 'delete') : listed.push([path, edit])))
  const presence = await presenceOf(
    state,
    listed.map(([path]) => path),
  )
  const overwritten: (FileEntry & { stale?: boolean })[] = []
  const neededFolders = new Set<Bytes>()
  const deleteFile = (path: Bytes) => {
    edits.set(path, REMOVE)
    effects.set(path, 'delete')
  }

  for (const [at, [path, edit]] of listed.entries()) {
    const isThere = presence[at] === 'file'
    if (edit.kind !== 'remove' && presence[at] === 'none')
      ancestorsOf(path).forEach((folder) => neededFolders.add(folder))
    if (edit.kind === 'remove' || (edit.kind === 'entry' && isSubmodule(edit.entry))) {
      if (isThere) effects.set(path, 'delete')
      continue
    }
    if (edit.kind === 'entry' && edit.entry.mode === MODE.symlink && isEmptyBlob(edit.entry.oid)) {
      throw cannotPredict(`the checkout of ${displayPath(path)}, a symbolic link with no target`)
    }
    if (presence[at] === 'folder') {
      const { files, folders } = await state.listBelow(path)
      files.forEach(deleteFile)
      for (const folder of folders.slice(1)) edits.set(folder, REMOVE)
    }
    if (!isThere) effects.set(path, 'add')
    else if (edit.kind === 'entry')
      overwritten.push({ path, mode: edit.entry.mode, oid: edit.entry.oid, stale: edit.stale })
    else if (!edit.same) effects.set(path, 'modify')
  }

  const folders = [...neededFolders]
  ;(await presenceOf(state, folders)).forEach((found, at) => found === 'file' && deleteFile(folders[at]!))
  const unchanged = await checksOutAsIs(state, overwritten)
  overwritten.forEach(({ path }, at) => unchanged[at] || effects.set(path, 'modify'))
  return effects
}
