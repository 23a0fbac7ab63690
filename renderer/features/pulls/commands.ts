import type { PaletteCommand } from '../../actions/menus/commands'
import type { MenuChoice } from '../../actions/menus/Menu'
import { api } from '../../data/bridge'
import { notify } from '../../data/notices'
import { askToConnect } from './dialogs/ConnectDialog'
import { askForNumber } from './dialogs/NumberDialog'
import { askToOpen } from './dialogs/OpenDialog'
import { pullsView, reloadList } from './queries'

async function disconnect(): Promise<void> {
  await api.disconnectForge()
  reloadList()
  notify('note', {
    message: 'Disconnected.',
    nextStep: 'The pull requests that you have fetched stay, with your drafts.',
  })
}

export function barChoices(): MenuChoice[][] {
  const byNumber = { label: 'Fetch one by its number…', onSelect: askForNumber }
  if (!pullsView.get().data?.connected) return [[byNumber]]
  return [
    [{ label: 'Open one from this branch…', onSelect: askToOpen }, byNumber],
    [
      { label: 'Change the token or the remote…', onSelect: askToConnect },
      { label: 'Disconnect', onSelect: disconnect },
    ],
  ]
}

export const pullCommands = (): PaletteCommand[] => [
  { title: 'Connect a remote, for its pull requests…', run: askToConnect },
  { title: 'Fetch a pull request by its number…', run: askForNumber },
  { title: 'Open a pull request from this branch…', run: askToOpen },
]
