import { create } from 'zustand'
import type { Notice } from '../../data/notices'

/** How a run ended. */
export type Outcome = Omit<Notice, 'id'>

interface DesktopState {
  /** By root: the outcome of a run that ended while another repository was shown. */
  unseen: Record<string, Outcome | undefined>
}

export const useDesktop = create<DesktopState>(() => ({ unseen: {} }))

export function setUnseen(root: string, outcome: Outcome | undefined): void {
  useDesktop.setState(({ unseen }) => ({ unseen: { ...unseen, [root]: outcome } }))
}
