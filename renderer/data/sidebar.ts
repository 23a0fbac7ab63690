import { persist } from 'zustand/middleware'
import { create } from 'zustand'
import { createSlot } from '../ui/slot'
import { repositoryStore } from './per-repository'

interface SidebarLayout {
  isHidden: boolean
  /** By key, the rows of the sidebar's tree that the user has opened or closed. */
  opened: Record<string, boolean>
}

/** It is remembered from one start to the next. */
export const useSidebarLayout = create(
  persist((): SidebarLayout => ({ isHidden: false, opened: {} }), { name: 'sidebar', version: 1 }),
)

/** In a window too narrow for it, the sidebar lies over the view while it is wanted. */
export const useFloatingSidebar = repositoryStore('while-shown', { isOpen: false })

export const closeFloatingSidebar = (): void => useFloatingSidebar.setState({ isOpen: false })

/** Shows the sidebar, in whichever form the window has room for. */
export const sidebarOpenerSlot = createSlot<() => void>()
