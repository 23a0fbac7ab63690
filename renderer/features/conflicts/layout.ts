import { create } from 'zustand'

interface ConflictLayout {
  /** A conflict takes the room of the file list too. */
  isWide: boolean
  /** Null until the user chooses: the base is then shown if there is room for it. */
  showsBase: boolean | null
}

export const useConflictLayout = create<ConflictLayout>(() => ({ isWide: false, showsBase: null }))
