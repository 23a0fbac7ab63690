import type { Offer } from '../../model/plan'

/** An action, or a part of the window that has the means. */
export type Fix =
  Offer | { label: string; opens: 'identity' | 'conflicts' | 'new-branch' | 'add-remote' | 'upstream' | 'refresh' }

export interface Diagnosis {
  id: string
  meaning: string
  fixes: Fix[]
}
