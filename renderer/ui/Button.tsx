import type { LucideIcon } from 'lucide-react'
import type { ComponentProps } from 'react'

export interface ButtonProps extends ComponentProps<'button'> {
  look?: 'plain' | 'quiet' | 'primary' | 'danger'
  small?: boolean
  icon?: LucideIcon
  /** The name of a button that shows only its icon. */
  label?: string
}

export function Button({ look = 'plain', small, icon: Icon, label, className, children, ...rest }: ButtonProps) {
  const isIconOnly = Icon && !children
  const classes = ['button', isIconOnly ? 'quiet icon' : look, small && 'small', className].filter(Boolean).join(' ')
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}
