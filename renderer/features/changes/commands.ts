import { flushSync } from 'react-dom'
import { NO_PATHS } from '../../../shared/model/action'
import { choosePreset, presets } from '../../actions/state/presets'
import { prefersClassic } from '../../data/settings'
import { showView, HOME_VIEW } from '../../data/views'
import { loadList, saveList } from './picker/names'
import { setMode } from './store'
import { inMenu, type PaletteCommand } from '../../actions/menus/commands'

/** Goes to the Changes view first, and then to one of its fields. */
const inChanges = (work: () => unknown, fieldId?: string) => () => {
  flushSync(() => showView(HOME_VIEW))
  const result = work()
  if (fieldId) document.getElementById(fieldId)?.focus()
  return result
}

export const fileCommands = (): PaletteCommand[] => [
  inMenu(
    'write-message',
    inChanges(() => undefined, 'commit-message'),
    { hint: 'git commit' },
  ),
  ...(presets.get().data ?? []).map(({ label, verb, options, commandHint }) => ({
    title: `${label} files…`,
    outline: { verb, options, selection: NO_PATHS, classic: prefersClassic() },
    hint: commandHint,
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
