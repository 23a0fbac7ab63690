import type { Workspace } from '../repository'

export const DESKTOP_APP_CALLS = {}
export type DesktopEvent = { kind: 'workspace'; workspace: Workspace }
