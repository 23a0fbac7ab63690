import { ContextMenu as RadixContextMenu, DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { perform } from '../state/perform'
import { useActionPreview, type ActionSource } from '../state/useActionPreview'
import { attempt } from '../../data/notices'

export interface MenuChoice {
  label: string
  detail?: string
  disabled?: boolean
  /** The command bar shows its command while the choice is highlighted. Without `onSelect`, choosing performs it. */
  action?: ActionSource
  onSelect?: () => unknown
}

export function choose({ action, onSelect }: Pick<MenuChoice, 'action' | 'onSelect'>): void {
  attempt(Promise.resolve(onSelect ? onSelect() : action && perform(action)))
}

/** The command bar shows the command of the choice that is highlighted, so a menu must not cover it. */
const CLEAR_OF_COMMAND_BAR = { top: 8, left: 8, right: 8, bottom: 56 }

type Parts = typeof DropdownMenu | typeof RadixContextMenu

function Choice({ parts: { Item }, choice }: { parts: Parts; choice: MenuChoice }) {
  const { label, detail, disabled, action = null } = choice
  const { onFocus, onBlur } = useActionPreview(action, { onAnyFocus: true })
  return (
    <Item className="menu-item" textValue={label} {...{ disabled, onFocus, onBlur }} onSelect={() => choose(choice)}>
      <span className="label truncate">{label}</span>
      {detail && <span className="muted truncate">{detail}</span>}
    </Item>
  )
}

/** Groups are divided by a line. As a function, they are worked out only when the menu opens. */
type Groups = MenuChoice[][] | (() => MenuChoice[][])

function Choices({ parts, groups }: { parts: Parts; groups: Groups }) {
  return (typeof groups === 'function' ? groups() : groups)
    .filter((group) => group.length > 0)
    .map((group, at) => (
      <parts.Group key={at}>
        {at > 0 && <parts.Separator />}
        {group.map((choice, index) => (
          <Choice key={index} parts={parts} choice={choice} />
        ))}
      </parts.Group>
    ))
}

export function Menu({ trigger, groups }: { trigger: ReactNode; groups: Groups }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup" align="start" sideOffset={4} collisionPadding={CLEAR_OF_COMMAND_BAR}>
          <Choices parts={DropdownMenu} groups={groups} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

/** The child must be one element that takes a ref and handlers. */
export function ContextMenu({ groups, children }: { groups: Groups; children: ReactNode }) {
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild>{children}</RadixContextMenu.Trigger>
      <RadixContextMenu.Portal>
        <RadixContextMenu.Content
          className="popup"
          collisionPadding={CLEAR_OF_COMMAND_BAR}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Choices parts={RadixContextMenu} groups={groups} />
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
  )
}
