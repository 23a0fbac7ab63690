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
   * The page has nothing more to ask of the last repository. While this gives null, it can ask nothing of the next.
   * `output` is that of a run which is under way there.
   */
  arrive: appCall<{ output: string } | null>()(z.string().nullable()),
  /** An empty path is the repository itself. */
  openIn: repositoryCall<void>()(z.enum(PROGRAMS), pathSchema),
  unsavedEdits: appCall<[Bytes, UnsavedEdit][]>()(z.string()),
  saveUnsavedEdits: appCall<void>()(z.string(), z.array(z.tuple([pathSchema, unsavedEditSchema]))),
}

/** The end of a run or an undo that the page had left to itself. An undo that succeeds has no result to tell. */
export type LateResult = RunResult | { kind: 'threw'; problem: Problem } | { kind: 'stepped' }

export type DesktopEvent =
  | { kind: 'workspace'; workspace: Workspace }
  | { kind: 'tabs'; tabs: Tab[] }
  | { kind: 'late-result'; root: string; result: LateResult }
