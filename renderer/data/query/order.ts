// The file list is what the user waits for, and the engine answers one call at a time. So other queries go after it.
import { createStore } from 'zustand'
import { createSlot } from '../../ui/slot'
import { combine, type Subscribable } from '../subscribable'
import { timedTextShown } from '../../ui/timed'
import type { Dependency } from './query'

/** The query of the file list, which a feature owns. */
export const fileListSlot = createSlot<Subscribable & { isCurrent: () => boolean }>()

/** Ready while the file list has its answer for the present pattern and state. */
export const fileListFetched: Dependency = {
  isReady: () => fileListSlot.values.every((list) => list.isCurrent()),
  subscribe: (listener) => combine(fileListSlot.values).subscribe(listener),
}

const firstPaint = createStore(() => false)

/** The page's first list is made without the engine. Any other call would start the engine, and hold up the painting. */
export const firstListPainted: Dependency = { isReady: firstPaint.getState, subscribe: firstPaint.subscribe }

/** Ready when all the dependencies are. */
export const allOf = (...dependencies: Dependency[]): Dependency => ({
  ...combine(dependencies),
  isReady: () => dependencies.every((dependency) => dependency.isReady()),
})

/** For a query's `after`: it goes after the file list at the start, and at each keystroke and refresh. */
export const afterFileList = allOf(firstListPainted, fileListFetched)

/** Call it once, at the start. */
export function watchFirstPaint(): void {
  const unsubscribe = fileListFetched.subscribe(() => {
    if (!fileListFetched.isReady()) return
    unsubscribe()
    void timedTextShown().then(() => firstPaint.setState(true))
  })
}
