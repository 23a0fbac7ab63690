import type { Offer } from '../../model/plan'

/** An action that fixes the error, or a part of the window to open for fixing it. */
export type Fix =
  | Offer
  | {
      label: string
      opens: 'identity' | 'conflicts' | 'changes' | 'new-branch' | 'add-remote' | 'upstream' | 'refresh'
    }

export interface Diagnosis {
  id: string
  meaning: string
  fixes: Fix[]
}
