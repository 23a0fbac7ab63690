import { create } from 'zustand'
import { persist } from 'zustand/middleware'

/** Where the selected commit is shown: beside the list of commits, or below it. */
export type Placement = 'beside' | 'below'

/** The user's choice, which is remembered from one start to the next. Without one, the view's width decides. */
export const usePlacement = create(
  persist((): { chosen: Placement | null } => ({ chosen: null }), { name: 'commit-placement', version: 1 }),
)
