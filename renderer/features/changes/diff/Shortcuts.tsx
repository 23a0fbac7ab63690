import { Fragment } from 'react'
import { MENU_ENTRIES, shortcutOf, type MenuCommand } from '../../../../shared/model/menu'
import { shortcut, useApp } from '../../../data/app'

const FIRST_TO_LEARN: MenuCommand[] = ['edit-command', 'switch-branch', 'show-history', 'undo']

/** For a pane that has nothing else to show. */
export function Shortcuts() {
  const platform = useApp((state) => state.platform)
  const lines = [
    ['Search for an action', shortcut('P')],
    ...FIRST_TO_LEARN.map((id) => [MENU_ENTRIES[id].label.replace('…', ''), shortcutOf(id, platform)]),
    ['Go to the next pane', 'F6'],
  ]
  return (
    <dl className="shortcuts">
      {lines.map(([what, keys]) => (
        <Fragment key={what}>
          <dt>{what}</dt>
          <dd>
            <kbd>{keys}</kbd>
          </dd>
        </Fragment>
      ))}
    </dl>
  )
}
