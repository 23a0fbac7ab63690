import { Popover as RadixPopover } from 'radix-ui'
import type { ReactNode } from 'react'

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
      {/* While a modal dialog is open, all that lies outside it is covered and inert. */}
      <RadixPopover.Portal container={state.open ? document.querySelector('dialog[open]') : null}>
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
