// The window itself, and the repository that it shows.
import type { Backend } from '../model/backend'
import * as z from 'zod'
import { appCall } from './call'
import { directionSchema } from '../model/journal'
import type { MenuCommand } from '../model/menu'
import type { Problem } from '../util/problem'
import type { Workspace } from '../model/repository'
import type { Settings } from '../model/settings'

export const SESSION_APP_CALLS = {
  start: appCall<{ settings: Settings; workspace: Workspace; platform: string; backend: Backend }>()(),
  open: appCall<void>()(z.string()),
  openByDialog: appCall<void>()(),
  close: appCall<void>()(),
  /** Loads the page again, after an error that it cannot recover from. */
  reloadWindow: appCall<void>()(),
  refresh: appCall<void>()(),
  copy: appCall<void>()(z.string()),
  editText: appCall<void>()(directionSchema),
}

export type SessionEvent = { kind: 'problem'; problem: Problem } | { kind: 'menu'; command: MenuCommand }
