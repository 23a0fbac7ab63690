import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { summaryOf, useApp } from '../../data/app'
import type { PaletteCommand } from '../../actions/menus/commands'
import { syncActions } from './actions'
import { showClone } from './CloneDialog'
import { showInit } from './InitDialog'
import { syncChoices } from './menus'
import { showRemoveRemote, showRenameRemote } from './RemoteForms'
import { remoteOverview } from './store'

const SETUP: PaletteCommand[] = [
  {
    id: 'clone',
    title: 'Clone a repository…',
    hint: 'git clone <url>',
    run: () => showClone(),
    worksWithoutRepository: true,
  },
  { id: 'init', title: 'Create a repository…', hint: 'git init', run: () => showInit(), worksWithoutRepository: true },
]

export function remoteCommands(): PaletteCommand[] {
  const branch = summaryOf(useApp.getState())?.branch
  const overview = remoteOverview.get().data
  if (!branch || !overview) return SETUP
  const { fetch, pull, push, isPublishing } = syncActions(branch, overview)
  return [
    { id: 'fetch', title: 'Fetch', action: fetch },
    { id: 'pull', title: 'Pull', action: pull },
    { id: 'push', title: isPublishing ? 'Push and publish this branch' : 'Push', action: push },
    ...syncChoices()
      .flat()
      .filter(({ disabled }) => !disabled)
      .map(({ label, action, onSelect }) => ({ title: label, action, run: onSelect })),
    ...overview.remotes.flatMap(({ name }) => [
      { title: `Rename the remote ${visible(name)}…`, hint: 'git remote rename', run: () => showRenameRemote(name) },
      {
        title: `Remove the remote ${visible(name)}…`,
        action: actionOf('remote remove', {}, name),
        run: () => showRemoveRemote(name),
      },
    ]),
    ...SETUP,
  ]
}
