import { useSyncExternalStore } from 'react'
import type { Viewer } from './model/viewer'

/** Renders the component again at each update of the viewer. */
export function useViewer(viewer: Viewer): void {
  useSyncExternalStore(viewer.subscribe, viewer.getVersion)
}
