import { create } from 'zustand'
import type { Selection } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { ListQuery, Listing, PickerAdvice, Scope, Spot } from '../../../shared/model/listing'
import { splitField } from '../../../shared/pathspec/field'
import { remembering } from '../../data/memoize'
import { useApp } from '../../data/app'

export interface Listed extends Extract<Listing, { kind: 'listed' }> {
  query: ListQuery
}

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
  /** The last listing that was valid; it stays up while the pattern is not. */
  listed: Listed | null
  invalid: Extract<Listing, { kind: 'invalid' }> | null
  advice: PickerAdvice
  /** A pattern that does what the names do. */
  shortest: { of: Selection; elements: string[] | null } | null
  current: Spot | null
  isExplaining: boolean
}

export const useChanges = create<ChangesState>(() => ({
  mode: 'pattern',
  pattern: '',
  names: [],
  draft: '',
  onlyPicked: false,
  scope: 'changes',
  collapsed: [],
  listed: null,
  invalid: null,
  advice: { advice: [], unmatched: [] },
  shortest: null,
  current: null,
  isExplaining: false,
}))

const patternSelection = remembering((pattern: string): Selection => ({
  kind: 'pattern',
  elements: splitField(pattern).map(({ text }) => text),
}))
const nameSelection = remembering((names: Bytes[]): Selection => ({ kind: 'names', names }))

export function selectionOf({ mode, pattern, names }: ChangesState): Selection {
  return mode === 'pattern' ? patternSelection(pattern) : nameSelection(names)
}

/** A name outside the repository blocks the action, but must not hide the list. */
const listable = remembering((selection: Selection): Selection =>
  selection.kind === 'names'
    ? { kind: 'names', names: selection.names.filter((name) => !/^(\.\.)?\/|^\.\.$|\0/.test(name)) }
    : selection,
)

const query = remembering(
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

export const setMode = (mode: Selection['kind']): void => useChanges.setState({ mode })

export const setPattern = (pattern: string): void => useChanges.setState({ mode: 'pattern', pattern })

export function setCollapsed(folder: Bytes, isCollapsed: boolean): void {
  useChanges.setState(({ collapsed }) => ({
    collapsed: [...collapsed.filter((other) => other !== folder), ...(isCollapsed ? [folder] : [])],
  }))
}
