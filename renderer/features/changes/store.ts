import type { Selection } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { ListQuery, Scope, Section, Spot } from '../../../shared/model/listing'
import { memoizeLast } from '../../data/memoize'
import { useApp, shownRoot, summaryOf } from '../../data/app'
import { repositoryStore, perRepository } from '../../data/per-repository'
import { elementsOf } from '../../actions/pathspec/elements'

/** A file can be in two sections, with a diff of its own in each. */
export interface ListedFile {
  section: Section
  path: Bytes
}

/** Its key in the diff viewer. */
export const keyOf = ({ section, path }: ListedFile): string => `${section}:${path}`

export const fileAt = (spot: Spot | null): ListedFile | null =>
  spot?.row.kind === 'file' ? { section: spot.section, path: spot.row.path } : null

interface ChangesState {
  mode: Selection['kind']
  pattern: string
  names: Bytes[]
  /** The name that is being typed. */
  draft: string
  /** In Names, whether the other files are hidden. */
  onlyPicked: boolean
  scope: Scope
  collapsed: Bytes[]
  /** The pattern was changed a moment ago. */
  isTyping: boolean
  /** The selected row. */
  current: Spot | null
  /** The file that the diff is at, if it has left the selected one. Scrolling selects nothing, so no key acts on it. */
  scrolledTo: ListedFile | null
  /** Scrolls the diff to a file. */
  reveal: { file: string } | null
  /** The file that "Why?" is open for. */
  explained: Bytes | null
}

export const useChanges = repositoryStore<ChangesState>('while-open', {
  mode: 'pattern',
  pattern: '',
  names: [],
  draft: '',
  onlyPicked: false,
  scope: 'changes',
  collapsed: [],
  isTyping: false,
  current: null,
  scrolledTo: null,
  reveal: null,
  explained: null,
})

const patternSelection = memoizeLast((pattern: string): Selection => ({
  kind: 'pattern',
  elements: elementsOf(pattern),
}))
const nameSelection = memoizeLast((names: Bytes[]): Selection => ({ kind: 'names', names }))

export function selectionOf({ mode, pattern, names }: ChangesState): Selection {
  return mode === 'pattern' ? patternSelection(pattern) : nameSelection(names)
}

/** A name outside the repository blocks the action, but must not hide the list. */
const listable = memoizeLast((selection: Selection): Selection =>
  selection.kind === 'names'
    ? { kind: 'names', names: selection.names.filter((name) => !/^(\.\.)?\/|^\.\.$|\0/.test(name)) }
    : selection,
)

const query = memoizeLast(
  (
    scope: Scope,
    selection: Selection,
    onlyPicked: boolean,
    search: string,
    tree: boolean,
    collapsed: Bytes[],
  ): ListQuery => ({
    scope,
    selection,
    onlyPicked,
    search,
    tree,
    collapsed,
  }),
)

export function currentQuery(): ListQuery {
  const state = useChanges.getState()
  const byName = state.mode === 'names'
  const search = byName ? state.draft : ''
  const onlyPicked = !byName || (state.onlyPicked && search === '')
  return query(
    state.scope,
    listable(selectionOf(state)),
    onlyPicked,
    search,
    useApp.getState().settings.tree,
    state.collapsed,
  )
}

export const listHidesUntracked = (): boolean =>
  summaryOf(useApp.getState())?.hidesUntracked === true && useChanges.getState().scope !== 'untracked'

/** The file that the diff is at. */
export const fileInView = ({ scrolledTo, current }: ChangesState): ListedFile | null => scrolledTo ?? fileAt(current)

/** Selects a row, and scrolls the diff to it. For a folder the diff stays where it is. */
export function selectRow(current: Spot | null): void {
  const file = fileAt(current)
  useChanges.setState((state) =>
    file ? { current, scrolledTo: null, reveal: { file: keyOf(file) } } : { current, scrolledTo: fileInView(state) },
  )
}

export const setMode = (mode: Selection['kind']): void => useChanges.setState({ mode })

/** Longer than the gap between two keystrokes. */
const TYPING_PAUSE_MS = 200
const typingTimers = perRepository<ReturnType<typeof setTimeout>>('always')

export function setPattern(pattern: string): void {
  const root = shownRoot()
  clearTimeout(typingTimers.get(root))
  typingTimers.set(
    root,
    setTimeout(() => useChanges.setState({ isTyping: false }, root), TYPING_PAUSE_MS),
  )
  useChanges.setState({ mode: 'pattern', pattern, isTyping: true })
}

export function setCollapsed(folder: Bytes, isCollapsed: boolean): void {
  useChanges.setState(({ collapsed }) => ({
    collapsed: [...collapsed.filter((other) => other !== folder), ...(isCollapsed ? [folder] : [])],
  }))
}
