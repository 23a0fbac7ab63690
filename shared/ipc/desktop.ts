import * as z from 'zod'
import type { Bytes } from '../util/bytes'
import { unsavedEditSchema, type UnsavedEdit } from '../features/conflicts/conflict'
import type { RunResult } from '../model/journal'
import type { Problem } from '../util/problem'
import type { Workspace } from '../model/repository'
import { pathSchema } from '../util/schemas'
import { appCall, repositoryCall } from './call'

export const PROGRAMS = ['editor', 'terminal', 'folder'] as const
export type Program = (typeof PROGRAMS)[number]

export interface Tab {
  root: string
  isBusy: boolean
}

export const DESKTOP_APP_CALLS = {
  showRepository: appCall<void>()(z.string()),
  cycleRepositories: appCall<void>()(z.literal([1, -1])),
  closeRepository: appCall<void>()(z.string()),
  /**
   * The page calls this when it has finished with the previous repository. It can make no calls about the next one for
   * as long as this returns null. `output` is the output of a run that is in progress there.
   */
  arrive: appCall<{ output: string } | null>()(z.string().nullable()),
  /** An empty path is the repository itself. */
  openIn: repositoryCall<void>()(z.enum(PROGRAMS), pathSchema),
  unsavedEdits: appCall<[Bytes, UnsavedEdit][]>()(z.string()),
  saveUnsavedEdits: appCall<void>()(z.string(), z.array(z.tuple([pathSchema, unsavedEditSchema]))),
}

/**
 * The result of a run or an undo that ended after the page had left its repository. A successful undo carries no data.
 */
export type LateResult = RunResult | { kind: 'threw'; problem: Problem } | { kind: 'stepped' }

export type DesktopEvent =
  | { kind: 'workspace'; workspace: Workspace }
  | { kind: 'tabs'; tabs: Tab[] }
  | { kind: 'late-result'; root: string; result: LateResult }
