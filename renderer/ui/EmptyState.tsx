import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface Props {
  icon: LucideIcon
  title: string
  children?: ReactNode
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, children, actions }: Props) {
  return (
    <div className="empty-state">
      <Icon />
      <h2 className="selectable">{title}</h2>
      {children && <p className="selectable">{children}</p>}
      {actions && <div className="toolbar">{actions}</div>}
    </div>
  )
}
