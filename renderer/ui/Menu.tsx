import { DropdownMenu, Popover as RadixPopover } from 'radix-ui'
import type { ReactNode } from 'react'

export interface MenuChoice {
  label: string
  detail?: string
  onSelect: () => void
}

/** Groups are divided by a line. */
export function Menu({ trigger, groups }: { trigger: ReactNode; groups: MenuChoice[][] }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup" align="start" sideOffset={4} collisionPadding={8}>
          {groups
            .filter((group) => group.length > 0)
            .map((group, at) => (
              <DropdownMenu.Group key={at}>
                {at > 0 && <DropdownMenu.Separator />}
                {group.map(({ label, detail, onSelect }, index) => (
                  <DropdownMenu.Item key={index} className="menu-item" textValue={label} onSelect={onSelect}>
                    <span className="label">{label}</span>
                    {detail && <span className="muted truncate">{detail}</span>}
                  </DropdownMenu.Item>
                ))}
              </DropdownMenu.Group>
            ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

interface PopoverProps {
  trigger: ReactNode
  label: string
  children: ReactNode
  open: boolean
  onOpenChange: (open: boolean) => void
}

export function Popover({ trigger, label, children, ...state }: PopoverProps) {
  return (
    <RadixPopover.Root {...state}>
      <RadixPopover.Trigger asChild>{trigger}</RadixPopover.Trigger>
      <RadixPopover.Portal>
        <RadixPopover.Content
          className="popup padded"
          aria-label={label}
          align="end"
          sideOffset={4}
          collisionPadding={8}
        >
          {children}
        </RadixPopover.Content>
      </RadixPopover.Portal>
    </RadixPopover.Root>
  )
}
