import { flushSync } from 'react-dom'
import { NO_PATHS } from '../../../shared/model/action'
import { api } from '../../data/bridge'
import { loadList, saveList } from './picker/names'
import { setMode } from './store'
import { copyCommand, runShown } from '../../actions/state/perform'
import { choosePreset, prefersClassic, toggleDrawer, useCommand } from '../../actions/state/store'
import { startEditing } from '../../actions/bar/typed'
import { changeSettings, useApp } from '../../data/app'
import { showExport } from '../timeline/ExportDialog'
import { startStep } from '../timeline/store'
import { focusRefFilter, showReflog, showView, toggleSidebar } from '../../shell/sidebar-layout'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'

const ANYWHERE = { worksWithoutRepository: true }

/** For the verbs that have no Git command of their name. */
const STAND_INS: Record<string, string> = {
  discard: 'git clean -f && git restore',
  ignore: 'printf <rule> >> .gitignore',
}

/** Goes to the Changes view first, and then to one of its fields. */
const inChanges = (work: () => unknown, fieldId?: string) => () => {
  flushSync(() => showView('changes'))
  const result = work()
  if (fieldId) document.getElementById(fieldId)?.focus()
  return result
}

export const viewCommands = (): PaletteCommand[] => [
  inMenu('show-changes', () => showView('changes'), { hint: 'git status' }),
  inMenu('show-history', () => showView('history'), { hint: 'git log --graph' }),
  inMenu('show-reflog', () => showReflog('HEAD'), { hint: 'git reflog' }),
  inMenu('toggle-sidebar', toggleSidebar),
  inMenu('filter-refs', focusRefFilter),
  inMenu('toggle-log', () => toggleDrawer('log')),
  { title: 'Export the timeline as a script…', run: showExport },
]

export const fileCommands = (): PaletteCommand[] => [
  inMenu(
    'write-message',
    inChanges(() => undefined, 'commit-message'),
    { hint: 'git commit' },
  ),
  ...useCommand.getState().presets.map(({ label, verb, options }) => ({
    title: `${label} files…`,
    outline: { verb, options, selection: NO_PATHS, classic: prefersClassic() },
    hint: STAND_INS[verb],
    run: inChanges(() => choosePreset(label), 'picker-field'),
  })),
  inMenu(
    'pick-pattern',
    inChanges(() => setMode('pattern'), 'picker-field'),
  ),
  inMenu(
    'pick-names',
    inChanges(() => setMode('names'), 'picker-field'),
  ),
  inMenu('load-list', inChanges(loadList)),
  inMenu('save-list', saveList),
]

export function appCommands(): PaletteCommand[] {
  const { tree, diffLayout } = useApp.getState().settings
  return [
    inMenu('undo', () => startStep('undo')),
    inMenu('redo', () => startStep('redo')),
    inMenu('edit-command', startEditing),
    inMenu('copy-command', copyCommand),
    inMenu('run', runShown),
    inMenu('refresh', () => api.refresh()),
    inMenu('open', () => api.openByDialog(), ANYWHERE),
    inMenu('close', () => api.close()),
    inMenu('toggle-tree', () => changeSettings({ tree: !tree })),
    inMenu('toggle-split', () => changeSettings({ diffLayout: diffLayout === 'split' ? 'unified' : 'split' })),
    inMenu('settings', () => useApp.setState({ isSettingsOpen: true }), ANYWHERE),
    ...(['light', 'dark', 'system'] as const).map((theme) => ({
      title: `Use the ${theme} theme`,
      run: () => changeSettings({ theme }),
      ...ANYWHERE,
    })),
  ]
}
