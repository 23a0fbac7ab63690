import type { Action, Options } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import { resolveAction, type UnsavedEdit, type EditFate } from '../../../shared/features/conflicts/conflict'
import { encodeFile } from '../../../shared/features/conflicts/text'
import { api } from '../../data/bridge'
import { useCommand, resetCommandBar } from '../../actions/state/store'
import { shownRoot } from '../../data/app'
import { attempt } from '../../data/notices'
import { repositoryStore } from '../../data/per-repository'
import { currentPlans } from '../../actions/state/plans'
import type { Query } from '../../data/query/query'
import { sharedQuery } from '../../data/query/shared-query'
import { savingLatest } from './save-latest'

interface EditsState {
  /** Whether the edits that were stored on disk have been read. */
  isLoaded: boolean
  edits: ReadonlyMap<Bytes, UnsavedEdit>
  /** The edits that were typed in a file's diff, not in the conflict editor. */
  inPlace: ReadonlyMap<Bytes, UnsavedEdit>
  /** Files that are no longer in conflict, though their edit was never saved. */
  stranded: Bytes[]
  /** The file that is open in the editor. The editor drops its edit itself, once it has loaded the saved text. */
  inEditor: Bytes | null
}

export const useEdits = repositoryStore<EditsState>('while-shown', {
  isLoaded: false,
  edits: new Map(),
  inPlace: new Map(),
  stranded: [],
  inEditor: null,
})

const store = savingLatest((root, { edits, inPlace }: EditsState) => api.saveUnsavedEdits(root, [...edits, ...inPlace]))

function withEdit(before: EditsState['edits'], path: Bytes, edit: UnsavedEdit | null): EditsState['edits'] {
  const edits = new Map(before)
  if (edit) edits.set(path, edit)
  else edits.delete(path)
  return edits
}

function keep(changes: Partial<EditsState>): void {
  useEdits.setState(changes)
  attempt(store.save(shownRoot()!, useEdits.getState()))
}

export function setInPlaceEdit(path: Bytes, edit: UnsavedEdit | null): void {
  const { isLoaded, inPlace } = useEdits.getState()
  if (isLoaded && (edit !== null || inPlace.has(path))) keep({ inPlace: withEdit(inPlace, path, edit) })
}

export function setEdit(path: Bytes, edit: UnsavedEdit | null): void {
  const { isLoaded, edits, stranded } = useEdits.getState()
  if (!isLoaded || (edit === null && !edits.has(path))) return
  keep({ edits: withEdit(edits, path, edit), stranded: stranded.filter((other) => other !== path) })
  // A resolution that waits for Run has the text from before this edit. An action not yet planned may be one.
  const { pinned } = useCommand.getState()
  const { held } = currentPlans()
  if (pinned && (held?.action !== pinned || held.plan.resolvesConflict)) resetCommandBar()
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

interface Fates {
  edits: [Bytes, UnsavedEdit][]
  fates: EditFate[]
  /** Only in the answer that has read them from disk. */
  inPlace: [Bytes, UnsavedEdit][]
}

/** What has become of each unsaved edit. The argument only makes it ask again when the editor leaves a file. */
const fatesQuery: Query<[inEditor: Bytes | null], Fates> = {
  name: 'fatesOfEdits',
  oneAtATime: true,
  async fetch() {
    const root = shownRoot()!
    const { isLoaded, edits: known } = useEdits.getState()
    const stored = isLoaded ? [...known] : await store.settled().then(() => api.unsavedEdits(root))
    const edits = stored.filter(([, edit]) => !edit.inPlace)
    const fates = await Promise.all(edits.map(([path, edit]) => api.fateOfEdit(path, contentOf(edit))))
    return { edits, fates, inPlace: stored.filter(([, edit]) => edit.inPlace) }
  },
}

// An edit is forgotten only once the file holds it, or the user discards it.
sharedQuery(fatesQuery, {
  args: () => [useEdits.getState().inEditor],
  sources: () => [useEdits],
  onData({ edits, fates, inPlace }) {
    if (!useEdits.getState().isLoaded)
      useEdits.setState({ isLoaded: true, edits: new Map(edits), inPlace: new Map(inPlace) })
    useEdits.setState({ stranded: edits.filter((_, at) => fates[at] === 'stranded').map(([path]) => path) })
    for (const [at, [path, edit]] of edits.entries()) {
      const now = useEdits.getState()
      if (fates[at] === 'saved' && now.edits.get(path) === edit && now.inEditor !== path) setEdit(path, null)
    }
  },
})
