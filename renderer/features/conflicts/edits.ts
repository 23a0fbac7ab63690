import { create } from 'zustand'
import type { Action, Options } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import { resolveAction, type UnsavedEdit } from '../../../shared/features/conflicts/conflict'
import { encodeFile } from '../../../shared/features/conflicts/text'
import { api } from '../../data/bridge'
import { release, useCommand } from '../../actions/state/store'
import { follow } from '../../data/memoize'
import { attempt, rootOf, useApp } from '../../data/app'
import { savingLatest } from './save-latest'

interface EditsState {
  /** Whose edits these are; null until they have been read. */
  root: string | null
  edits: ReadonlyMap<Bytes, UnsavedEdit>
  /** Files that are no longer in conflict, and never got their edit. */
  stranded: Bytes[]
  /** The editor forgets this file's edit itself, once it has the saved text to show in its place. */
  inEditor: Bytes | null
}

export const useEdits = create<EditsState>(() => ({ root: null, edits: new Map(), stranded: [], inEditor: null }))

const store = savingLatest((root, edits: EditsState['edits']) => api.saveUnsavedEdits(root, [...edits]))

export function setEdit(path: Bytes, edit: UnsavedEdit | null): void {
  const { root, edits: before, stranded } = useEdits.getState()
  if (root === null || (edit === null && !before.has(path))) return
  const edits = new Map(before)
  if (edit) edits.set(path, edit)
  else edits.delete(path)
  useEdits.setState({ edits, stranded: stranded.filter((other) => other !== path) })
  attempt(store.save(root, edits))
  // It holds the text as it was, and would resolve the file without this change.
  if (useCommand.getState().pinned?.verb === 'resolve') release()
}

export function saveAction(path: Bytes, { text, format, digest }: UnsavedEdit, options: Options = {}): Action {
  return resolveAction([{ path, digest }], options, encodeFile(text, format))
}

export function contentOf({ text, format }: UnsavedEdit): Bytes | null {
  try {
    return encodeFile(text, format)
  } catch {
    return null
  }
}

async function askForFates() {
  const root = rootOf(useApp.getState())!
  const isKnown = useEdits.getState().root === root
  const edits = isKnown ? [...useEdits.getState().edits] : await store.settled().then(() => api.unsavedEdits(root))
  const fates = await Promise.all(edits.map(([path, edit]) => api.fateOfEdit(path, contentOf(edit))))
  return () => {
    if (!isKnown) useEdits.setState({ root, edits: new Map(edits) })
    useEdits.setState({ stranded: edits.filter((_, at) => fates[at] === 'stranded').map(([path]) => path) })
    for (const [at, [path, edit]] of edits.entries()) {
      const now = useEdits.getState()
      if (fates[at] === 'saved' && now.edits.get(path) === edit && now.inEditor !== path) setEdit(path, null)
    }
  }
}

/** An edit is forgotten only once the file holds it, or the user discards it. */
export function keepEditsFresh(): void {
  useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && useEdits.setState(useEdits.getInitialState()))
  follow([useEdits], () => [useEdits.getState().inEditor], askForFates)
}
