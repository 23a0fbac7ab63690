// Turns the files of a checkpoint into a snapshot's items, which is the form that can be restored.
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import { byId, byScope, idOf, ofKind, type Item, type ItemOf, type Key } from '../items'
import { BEFORE } from '../journal'
import type { RefItem } from '../snapshot/refs'
import type { Snapshots } from '../snapshots'
import { fullPathOf, isStaged, keyOf, type FileState, type PathDifference } from './difference'

type FileItem = ItemOf<'file'>

export interface WantedFile {
  scope: Bytes
  path: Bytes
  file: FileState
}

const NEW_FOLDER = { kind: 'folder', mode: 0o755 } as const

/** The keys of these files, and of the folders above them, which Git makes and removes along with them. */
export function keysAround(files: readonly Pick<WantedFile, 'scope' | 'path'>[]): Key[] {
  const keys = files.flatMap(({ scope, path }) =>
    [path, ...ancestorsOf(path)].map((name) => ({ kind: 'file' as const, scope, name })),
  )
  return [...new Map(keys.map((key) => [idOf(key), key])).values()]
}

/** A checkpoint does not know a clean file's permissions. The file keeps those it has, if they agree with its entry. */
function withModeOf(now: FileItem['value'], wanted: FileItem['value']): FileItem['value'] {
  const agrees = wanted?.kind === 'file' && now?.kind === 'file' && ((wanted.mode ^ now.mode) & 0o100) === 0
  return agrees ? { ...wanted, mode: now.mode } : wanted
}

/**
 * The items for `keysAround` these files. A clean file is checked out into a temporary folder, since only Git can apply
 * its filters. A checkpoint has no folders, so one counts as missing unless one of these files is below it.
 */
export async function fileItemsOf(
  snapshots: Snapshots,
  wanted: readonly WantedFile[],
  hasHeldIndex = false,
): Promise<FileItem[]> {
  const observed = ofKind(await snapshots.observe(keysAround(wanted)), 'file')
  const present = byId(observed) as Map<string, FileItem>
  const isFolder = (item: FileItem) => item.value?.kind === 'folder'
  const items = new Map(observed.map((item) => [idOf(item), isFolder(item) ? { ...item, value: null } : item]))
  const set = (scope: Bytes, name: Bytes, valueFor: (now: FileItem['value']) => FileItem['value']) => {
    const id = idOf({ kind: 'file', scope, name })
    items.set(id, { ...present.get(id)!, value: valueFor(present.get(id)!.value) })
  }
  for (const [scope, own] of byScope(wanted)) {
    const clean = own.flatMap(({ path, file }) => (file.is === 'clean' ? { path, ...file.entry } : []))
    const checkedOut = clean.length > 0 ? await snapshots.checkOut(scope, clean, hasHeldIndex) : []
    for (const [at, { path }] of clean.entries()) set(scope, path, (now) => withModeOf(now, checkedOut[at]!))
    for (const { path, file } of own) {
      if (file.is === 'missing') set(scope, path, () => null)
      if (file.is !== 'saved') continue
      const { kind, mode, size, blob } = file.disk
      set(scope, path, () => ({ kind, mode, size, blob }))
    }
  }
  for (const { scope, path } of wanted.filter(({ file }) => file.is !== 'missing'))
    for (const folder of ancestorsOf(path)) set(scope, folder, (now) => (now?.kind === 'folder' ? now : NEW_FOLDER))
  return [...items.values()]
}

export interface Changed {
  files: PathDifference[]
  entries: PathDifference[]
  /** With their earlier values. */
  refs: RefItem[]
}

/** The earlier side of a run's changes, for its snapshot 1. `unsaved` names the files of which there is no copy. */
export async function earlierItemsOf(snapshots: Snapshots, { files, entries, refs }: Changed, hasHeldIndex: boolean) {
  const asItem = (change: PathDifference) => ({ ...keyOf('entry', change), value: change.from.entries })
  const all = files.map(({ scope, path, from }) => ({ scope, path, file: from.file }))
  const lacking = new Set(['left-out'])
  const itemsOfRest = () =>
    fileItemsOf(
      snapshots,
      all.filter(({ file }) => !lacking.has(file.is)),
      hasHeldIndex,
    )
  // A filter may fail to check a file out. The rest of the run must still be undoable.
  const contents = await itemsOfRest().catch(() => (lacking.add('clean'), itemsOfRest()))
  const items: Item[] = [...contents, ...entries.map(asItem), ...refs]
  await snapshots.adopt(BEFORE, items, entries.filter(({ from }) => isStaged(from)).map(asItem))
  return { items, unsaved: all.filter(({ file }) => lacking.has(file.is)).map((file) => displayPath(fullPathOf(file))) }
}
