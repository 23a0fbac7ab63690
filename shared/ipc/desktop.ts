import * as z from 'zod'
import type { Bytes } from '../util/bytes'
import { unsavedEditSchema, type UnsavedEdit } from '../features/conflicts/conflict'
import { oidSchema } from '../features/history/commits'
import { commitPairSchema } from '../features/history/files'
import type { Action } from '../model/action'
import { sectionSchema } from '../model/listing'
import type { RunResult } from '../model/journal'
import type { Problem } from '../util/problem'
import type { FirstReading, Workspace } from '../model/repository'
import { pathSchema } from '../util/schemas'
import { appCall, engineCall, repositoryCall } from './call'

export const PROGRAMS = ['editor', 'terminal', 'folder'] as const
export type Program = (typeof PROGRAMS)[number]

export interface Tab {
  root: string
  isBusy: boolean
}

/** The program that `git difftool` or `git mergetool` would start. */
export interface ExternalTool {
  name: string | null
  /** Why it cannot be started from the window. */
  problem: Problem | null
}

const difftoolSidesSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('commits'), pair: commitPairSchema }),
  z.object({ kind: z.literal('section'), section: sectionSchema }),
  /** That commit against the working files. */
  z.object({ kind: z.literal('disk'), commit: oidSchema }),
])
export type DifftoolSides = z.infer<typeof difftoolSidesSchema>

export const DESKTOP_ENGINE_CALLS = {
  externalTools: engineCall<{ diff: ExternalTool; merge: ExternalTool }>()(),
  /** Throws if the merge tool cannot resolve this file. */
  mergetoolAction: engineCall<Action>()(pathSchema),
}

export const DESKTOP_APP_CALLS = {
  showRepository: appCall<void>()(z.string()),
  cycleRepositories: appCall<void>()(z.literal([1, -1])),
  /** Null unless the shown repository is being read for the first time. */
  firstReading: appCall<FirstReading | null>()(),
  /** Also stops a first reading. */
  closeRepository: appCall<void>()(z.string()),
  /**
   * The page calls this when it has finished with the previous repository. It can make no calls about the next one for
   * as long as this returns null. `output` is the output of a run that is in progress there.
   */
  arrive: appCall<{ output: string } | null>()(z.string().nullable()),
  /** An empty path is the repository itself. */
  openIn: repositoryCall<void>()(z.enum(PROGRAMS), pathSchema),
  openAtLine: repositoryCall<void>()(pathSchema, z.number().int().min(1)),
  /** The paths are a file's old name, if it was renamed, and its name. With none, the tool gets all files. */
  openDifftool: repositoryCall<void>()(difftoolSidesSchema, z.array(pathSchema).max(2)),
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
