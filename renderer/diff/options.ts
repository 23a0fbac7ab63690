import type { DiffLayout } from '../../shared/diff/diff'
import type { Settings } from '../../shared/model/settings'
import { changeSettings } from '../data/settings'

export const TAB_WIDTHS = [2, 3, 4, 8]

export interface DiffSwitch {
  label: string
  isOn: boolean
  toggle: () => void
}

/** The viewer's options that are on or off, for its toolbar and for the palette. */
export function diffSwitches(settings: Settings, layout: DiffLayout = settings.diffLayout) {
  const flag = (
    label: string,
    name: 'diffIgnoreWhitespace' | 'diffWholeFile' | 'diffOneFile' | 'diffMoves',
  ): DiffSwitch => ({
    label,
    isOn: settings[name],
    toggle: () => changeSettings({ [name]: !settings[name] }),
  })
  const wraps = settings.diffWrap[layout]
  return {
    ignoreWhitespace: flag('Ignore whitespace', 'diffIgnoreWhitespace'),
    wholeFile: flag('Whole file', 'diffWholeFile'),
    oneFile: flag('One file at a time', 'diffOneFile'),
    moves: flag('Mark moved code', 'diffMoves'),
    wrap: {
      label: 'Wrap lines',
      isOn: wraps,
      toggle: () => changeSettings({ diffWrap: { ...settings.diffWrap, [layout]: !wraps } }),
    },
  }
}
