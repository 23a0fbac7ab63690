import { absorb } from '../features/rewrite/absorb'
import { bisect } from '../features/bisect'
import { changes } from '../features/changes'
import { command } from '../features/command'
import { desktop } from '../features/desktop'
import { explain } from '../features/explain'
import type { Feature, View } from '../features/feature'
import { history } from '../features/history'
import { learn } from '../features/learn'
import { lfs } from '../features/lfs'
import { pulls } from '../features/pulls'
import { refs } from '../features/refs'
import { remotes } from '../features/remotes'
import { review } from '../features/review'
import { edits } from '../features/rewrite/edits'
import { settings } from '../features/settings'
import { sparse } from '../features/sparse'
import { timeline } from '../features/timeline'
import { showView } from '../data/views'
import { commandBar } from './command-bar'
import { repository } from './repository-commands'
import { sidebar } from './sidebar-layout'

/** Their order is that of the views in the sidebar, and of the commands within a group of the palette. */
export const FEATURES: Feature[] = [
  changes,
  history,
  review,
  pulls,
  refs,
  absorb,
  bisect,
  edits,
  timeline,
  remotes,
  sparse,
  lfs,
  explain,
  learn,
  sidebar,
  commandBar,
  command,
  repository,
  settings,
  desktop,
]

export const VIEWS = FEATURES.flatMap(({ views = [] }) => views)
export const DRAWERS = FEATURES.flatMap(({ drawers = [] }) => drawers)
export const DIALOGS = FEATURES.flatMap(({ dialogs = [] }) => dialogs)

export const viewById = (id: string | null): View | undefined => VIEWS.find((view) => view.id === id)

export function openView({ id, above, show }: View): void {
  if (show) show()
  else if (above) showView(above, id)
  else showView(id)
}
