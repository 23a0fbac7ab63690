import { inMenu, inGroup, APPLICATION_GROUP, VIEW_GROUP, type PaletteCommand } from '../../actions/menus/commands'
import { useApp } from '../../data/app'
import { changeSettings } from '../../data/settings'
import { diffSwitches } from '../../diff/options'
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

function diffCommands(): PaletteCommand[] {
  return Object.values(diffSwitches(useApp.getState().settings)).map(({ label, isOn, toggle }) => ({
    title: `Diff: ${label.toLowerCase()}, turn ${isOn ? 'off' : 'on'}`,
    run: toggle,
  }))
}

export const settings: Feature = {
  commands: () => [...inGroup(VIEW_GROUP, diffCommands()), ...inGroup(APPLICATION_GROUP, settingsCommands())],
  onEvent: (event) => event.kind === 'settings' && useApp.setState({ settings: event.settings }),
}
