import type { ReactNode } from 'react'
import { externalLink } from '../../shared/util/links'

/** A link whose text need not be its address, so that is in its tooltip. With an unsafe address, it is only text. */
export function OutsideLink({ address, children }: { address: string; children: ReactNode }) {
  const link = externalLink(address)
  if (!link) return children
  return (
    <a className="outside-link" href={link} title={link} target="_blank" rel="noreferrer" draggable={false}>
      {children}
    </a>
  )
}
