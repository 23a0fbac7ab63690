import type { ReactNode } from 'react'
import { perform } from '../state/perform'
import { useActionPreview, type ActionSource } from '../state/useActionPreview'
import { attempt } from '../../data/notices'
import {
  ContextMenuFrame,
  contextParts,
  DropdownFrame,
  dropdownParts,
  MenuGroups,
  MenuItem,
  Submenu,
  type MenuParts,
} from '../../ui/menu-parts'

export interface MenuChoice {
  label: string
  detail?: string
  keys?: string
  disabled?: boolean
  /** The command bar shows its command while the choice is highlighted. Without `onSelect`, choosing performs it. */
  action?: ActionSource
  onSelect?: () => unknown
  /** It opens a menu of these. */
  submenu?: MenuChoice[][]
}

export function choose({ action, onSelect }: Pick<MenuChoice, 'action' | 'onSelect'>): void {
  attempt(Promise.resolve(onSelect ? onSelect() : action && perform(action)))
}

function Choice({ parts, choice }: { parts: MenuParts; choice: MenuChoice }) {
  const { label, detail, keys, disabled, action = null } = choice
  const { onFocus, onBlur } = useActionPreview(action, { onAnyFocus: true })
  return <MenuItem {...{ parts, label, detail, keys, disabled, onFocus, onBlur }} onSelect={() => choose(choice)} />
}

/** Groups are divided by a line. As a function, they are worked out only when the menu opens. */
type Groups = MenuChoice[][] | (() => MenuChoice[][])

function Choices({ parts, groups }: { parts: MenuParts; groups: Groups }) {
  return (
    <MenuGroups parts={parts} groups={typeof groups === 'function' ? groups() : groups}>
      {(choice) =>
        choice.submenu ? (
          <Submenu parts={parts} label={choice.label}>
            <Choices parts={parts} groups={choice.submenu} />
          </Submenu>
        ) : (
          <Choice parts={parts} choice={choice} />
        )
      }
    </MenuGroups>
  )
}

export function Menu({ trigger, groups }: { trigger: ReactNode; groups: Groups }) {
  return (
    <DropdownFrame trigger={trigger}>
      <Choices parts={dropdownParts} groups={groups} />
    </DropdownFrame>
  )
}

/** The child must be one element that takes a ref and handlers. */
export function ContextMenu({ groups, children }: { groups: Groups; children: ReactNode }) {
  return <ContextMenuFrame content={<Choices parts={contextParts} groups={groups} />}>{children}</ContextMenuFrame>
}
