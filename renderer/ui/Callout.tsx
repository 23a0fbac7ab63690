import { CircleAlert, Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'

const ICONS = { note: Info, warning: TriangleAlert, error: CircleAlert }

export function Callout({
  level,
  children,
  actions,
}: {
  level: keyof typeof ICONS
  children: ReactNode
  actions?: ReactNode
}) {
  const Icon = ICONS[level]
  return (
    <div className={`callout ${level}`} role={level === 'error' ? 'alert' : 'status'}>
      <Icon role="img" aria-label={level} aria-hidden={false} />
      <div className="callout-text selectable">{children}</div>
      {actions}
    </div>
  )
}
