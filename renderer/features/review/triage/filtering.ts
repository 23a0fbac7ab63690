import { NO_FILTER, type Filter } from '../../../../shared/features/review/triage/filter'
import type { RepositorySettings } from '../../../../shared/model/settings'
import { changeRepositorySettings, repositorySettings } from '../../../data/settings'
import { keepSelection, reviewInbox } from '../queries'
import { useReview } from '../store'
import { useTriage } from './store'

/** The control shows the new value at once, before it is stored. */
export function changeInboxSettings(changes: Partial<Pick<RepositorySettings, 'inboxOrder' | 'inboxHidesDone'>>): void {
  const before = repositorySettings.get().data
  if (before) repositorySettings.setData({ ...before, ...changes })
  changeRepositorySettings(changes)
}

export function changeFilter({ hidesDone, ...changes }: Partial<Filter>): void {
  useTriage.setState(({ filter }) => ({ filter: { ...filter, ...changes } }))
  if (hidesDone !== undefined) changeInboxSettings({ inboxHidesDone: hidesDone })
  const inbox = reviewInbox.get().data
  if (inbox) keepSelection(inbox, { keepsSelected: false })
}

export const chooseOwner = (owner: string | null): void => useTriage.setState({ owner })

export function clearFilters(): void {
  useReview.setState({ pattern: '' })
  chooseOwner(null)
  changeFilter(NO_FILTER)
}
