import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

export function describeChange<T>(from: T | null, to: T | null, show: (value: T) => string): string {
  if (from !== null && to !== null) return `${show(from)} → ${show(to)}`
  return to !== null ? `Added: ${show(to)}` : from !== null ? `Deleted: ${show(from)}` : ''
}

interface Props {
  icon: LucideIcon
  title: string
  detail?: string
  children?: ReactNode
}

/** One row that stands for a file with no lines to show. */
export function FileNote({ icon: Icon, title, detail, children }: Props) {
  return (
    <div className="toolbar file-note">
      <Icon />
      <strong>{title}</strong>
      {detail && <span className="muted selectable">{detail}</span>}
      {children}
    </div>
  )
}
