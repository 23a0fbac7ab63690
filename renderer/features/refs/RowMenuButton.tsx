import { Ellipsis } from 'lucide-react'
import type { SyntheticEvent } from 'react'
import { Button } from '../../ui/Button'
import { Menu, type MenuChoice } from '../../actions/menus/Menu'

/** React hands the events of a menu to the row that holds its button, though the menu is drawn elsewhere. */
const stopPropagation = (event: SyntheticEvent) => event.stopPropagation()

/** For a row of a list that keeps the focus itself: when the menu closes, the focus goes back to the list. */
export function RowMenuButton({ groups }: { groups: () => MenuChoice[][] }) {
  const trigger = (
    <Button
      small
      icon={Ellipsis}
      label="More actions"
      className="row-menu"
      tabIndex={-1}
      onFocus={({ target }) => target.closest<HTMLElement>('.virtual-list')?.focus()}
    />
  )
  return (
    <span className="toolbar" onClick={stopPropagation} onDoubleClick={stopPropagation} onContextMenu={stopPropagation}>
      <Menu trigger={trigger} groups={groups} />
    </span>
  )
}
