import { create } from 'zustand'

/** `isWide`: a conflict takes the room of the file list too. */
export const useConflictLayout = create(() => ({ isWide: false }))
