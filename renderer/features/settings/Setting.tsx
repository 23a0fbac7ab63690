import type { ReactNode } from 'react'

export function Setting({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="field-row">
      {label}
      {children}
    </div>
  )
}
