// What every menu is made of. `actions/menus/Menu.tsx` adds the previews of commands.
import './styles/menu-parts.css'
import { Check, ChevronRight } from 'lucide-react'
import { ContextMenu, DropdownMenu } from 'radix-ui'
import { Fragment, type ReactNode } from 'react'

/** The command bar shows the command of the choice that is highlighted, so a menu must not cover it. */
const CLEAR_OF_COMMAND_BAR = { top: 8, left: 8, right: 8, bottom: 56 }

export type MenuParts = typeof DropdownMenu | typeof ContextMenu
export { ContextMenu as contextParts, DropdownMenu as dropdownParts }

interface Text {
  label: string
  detail?: string
  /** What does the same without the menu. */
  keys?: string
}

function ItemText({ label, detail, keys }: Text) {
  return (
    <>
      <span className="label truncate">{label}</span>
      {detail && <span className="muted truncate">{detail}</span>}
      {keys && <span className="keys muted">{keys}</span>}
    </>
  )
}

interface ItemProps extends Text {
  parts: MenuParts
  disabled?: boolean
  onSelect: () => void
  onFocus?: DropdownMenu.DropdownMenuItemProps['onFocus']
  onBlur?: DropdownMenu.DropdownMenuItemProps['onBlur']
}

export function MenuItem({ parts: { Item }, label, detail, keys, ...rest }: ItemProps) {
  return (
    <Item className="menu-item" textValue={label} {...rest}>
      <ItemText {...{ label, detail, keys }} />
    </Item>
  )
}

interface GroupsProps<Choice> {
  parts: MenuParts
  groups: Choice[][]
  children: (choice: Choice) => ReactNode
}

/** Groups are divided by a line. */
export function MenuGroups<Choice>({ parts, groups, children }: GroupsProps<Choice>) {
  return groups
    .filter((group) => group.length > 0)
    .map((group, at) => (
      <parts.Group key={at}>
        {at > 0 && <parts.Separator />}
        {group.map((choice, index) => (
          <Fragment key={index}>{children(choice)}</Fragment>
        ))}
      </parts.Group>
    ))
}

const TICK = (
  <DropdownMenu.ItemIndicator className="tick">
    <Check />
  </DropdownMenu.ItemIndicator>
)

export function MenuCheck({
  isOn,
  toggle,
  disabled,
  ...text
}: Text & { isOn: boolean; toggle: () => void; disabled?: boolean }) {
  return (
    <DropdownMenu.CheckboxItem className="menu-item inset" checked={isOn} disabled={disabled} onCheckedChange={toggle}>
      {TICK}
      <ItemText {...text} />
    </DropdownMenu.CheckboxItem>
  )
}

interface RadiosProps {
  value: string
  choices: [value: string, label: string][]
  onChange: (value: string) => void
}

export function MenuRadios({ value, choices, onChange }: RadiosProps) {
  return (
    <DropdownMenu.RadioGroup value={value} onValueChange={onChange}>
      {choices.map(([choice, label]) => (
        <DropdownMenu.RadioItem key={choice} className="menu-item inset" value={choice}>
          {TICK}
          <ItemText label={label} />
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  )
}

interface SubmenuProps extends Text {
  parts?: MenuParts
  /** In line with items that have a tick. */
  inset?: boolean
  children: ReactNode
}

export function Submenu({ parts = DropdownMenu, inset, children, ...text }: SubmenuProps) {
  return (
    <parts.Sub>
      <parts.SubTrigger className={inset ? 'menu-item inset' : 'menu-item'} textValue={text.label}>
        <ItemText {...text} />
        <ChevronRight className="more" />
      </parts.SubTrigger>
      <parts.Portal>
        <parts.SubContent className="popup" collisionPadding={CLEAR_OF_COMMAND_BAR}>
          {children}
        </parts.SubContent>
      </parts.Portal>
    </parts.Sub>
  )
}

interface DropdownProps {
  trigger: ReactNode
  align?: 'start' | 'end'
  /** With `preventDefault`, the focus does not go back to the trigger. */
  onCloseAutoFocus?: (event: Event) => void
  children: ReactNode
}

export function DropdownFrame({ trigger, align = 'start', onCloseAutoFocus, children }: DropdownProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="popup"
          {...{ align, onCloseAutoFocus }}
          sideOffset={4}
          collisionPadding={CLEAR_OF_COMMAND_BAR}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

/** The child must be one element that takes a ref and handlers. */
export function ContextMenuFrame({ content, children }: { content: ReactNode; children: ReactNode }) {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="popup"
          collisionPadding={CLEAR_OF_COMMAND_BAR}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {content}
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  )
}
