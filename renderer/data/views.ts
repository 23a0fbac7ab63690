import { repositoryStore } from './per-repository'
import { closeFloatingSidebar } from './sidebar'

/** The id of the view that a repository opens with. It lists the changes, and has the picker of files. */
export const HOME_VIEW = 'changes'

interface ViewState {
  /** The id of the view in the main area. */
  view: string
  /** The id of a view that is open above that one. */
  above: string | null
}

export const useView = repositoryStore<ViewState>('while-open', { view: HOME_VIEW, above: null })

export const isViewShown = (id: string): boolean => useView.getState().view === id
export const useIsViewShown = (id: string): boolean => useView(({ view }) => view === id)

/** For when the user asks for a view: it replaces the main area, and a floating sidebar closes. */
export function showView(id: string, above: string | null = null): void {
  closeFloatingSidebar()
  useView.setState({ view: id, above })
}

/** For when a view has something to show: the sidebar, and a view that is open above this one, stay. */
export function revealView(id: string): void {
  if (!isViewShown(id)) useView.setState({ view: id, above: null })
}
