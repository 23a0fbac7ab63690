import { inMenu, inGroup, APPLICATION_GROUP, type PaletteCommand } from '../../actions/menus/commands'
import { useApp } from '../../data/app'
import { changeSettings } from '../../data/settings'
import type { Feature } from '../feature'
import { showSettings } from './SettingsDialog'

function settingsCommands(): PaletteCommand[] {
  const { tree, diffLayout } = useApp.getState().settings
  return [
    inMenu('toggle-tree', () => changeSettings({ tree: !tree })),
    inMenu('toggle-split', () => changeSettings({ diffLayout: diffLayout === 'split' ? 'unified' : 'split' })),
    inMenu('settings', showSettings, { worksWithoutRepository: true }),
    ...(['light', 'dark', 'system'] as const).map((theme) => ({
      title: `Use the ${theme} theme`,
      run: () => changeSettings({ theme }),
      worksWithoutRepository: true,
    })),
  ]
}

export const settings: Feature = {
  commands: () => inGroup(APPLICATION_GROUP, settingsCommands()),
  onEvent: (event) => event.kind === 'settings' && useApp.setState({ settings: event.settings }),
}
