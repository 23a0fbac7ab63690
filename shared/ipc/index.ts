// The whole contract between the window and the main process. The window sends Actions, never argv.
import type { Backend } from '../model/backend'
import * as z from 'zod'
import { actionSchema, selectionSchema } from '../model/action'
import type { Bytes } from '../util/bytes'
import { appCall, engineCall, page, repositoryCall, type NamesIn } from './call'
import { CONFLICT_ENGINE_CALLS } from './conflicts'
import { DESKTOP_APP_CALLS, type DesktopEvent } from './desktop'
import { EXPLAIN_APP_CALLS, EXPLAIN_ENGINE_CALLS } from './explain'
import { HISTORY_APP_CALLS, HISTORY_ENGINE_CALLS } from './history'
import { LEARN_APP_CALLS, LEARN_ENGINE_CALLS, type LearnEvent } from './learn'
import { REF_ENGINE_CALLS } from './refs'
import { REMOTE_APP_CALLS, REMOTE_ENGINE_CALLS, type RemoteEvent } from './remotes'
import { REVIEW_APP_CALLS, REVIEW_ENGINE_CALLS, type ReviewEvent } from './review'
import { SPEED_ENGINE_CALLS } from './speed'
import { TRUST_APP_CALLS } from './trust'
import { SHELLS } from '../command/shell'
import { DIFF_LAYOUTS, comparisonSchema, type Comparison, type Diff, type DiffRow } from '../diff/diff'
import { directionSchema, type JournalEntry, type RunResult, type StepPreview, type StepResult } from '../model/journal'
import {
  lastSpotSchema,
  listQuerySchema,
  sectionSchema,
  type Listing,
  type PickerAdvice,
  type Reasons,
  type Row,
} from '../model/listing'
import type { MenuCommand } from '../model/menu'
import type { Completion } from '../pathspec/completion'
import type { PlanRow, PlanSummary, TypedCommand } from '../model/plan'
import type { Problem, Reply } from '../util/problem'
import type { Workspace } from '../model/repository'
import { bytesSchema, countSchema, pathSchema } from '../util/schemas'
import { repositorySettingsSchema, settingsSchema, type RepositorySettings, type Settings } from '../model/settings'
import type { Preset } from '../model/verbs'

const shell = z.enum(SHELLS)
const within = z.union([z.object({ folder: bytesSchema }), z.object({ from: countSchema, to: countSchema })])

/** Passed on to the engine as they are. */
export const ENGINE_CALLS = {
  ...CONFLICT_ENGINE_CALLS,
  ...EXPLAIN_ENGINE_CALLS,
  ...HISTORY_ENGINE_CALLS,
  ...LEARN_ENGINE_CALLS,
  ...REF_ENGINE_CALLS,
  ...REMOTE_ENGINE_CALLS,
  ...REVIEW_ENGINE_CALLS,
  ...SPEED_ENGINE_CALLS,
  presets: engineCall<Preset[]>()(),
  list: engineCall<Listing>()(listQuerySchema, lastSpotSchema.nullable()),
  rows: engineCall<Row[]>()(listQuerySchema, sectionSchema, ...page),
  names: engineCall<Bytes[]>()(listQuerySchema, sectionSchema, within),
  pickedNames: engineCall<Bytes[]>()(listQuerySchema),
  tidyNames: engineCall<Bytes[]>()(z.array(bytesSchema)),
  complete: engineCall<Completion[]>()(z.enum(['pattern', 'names']), z.string()),
  advise: engineCall<PickerAdvice>()(listQuerySchema, actionSchema),
  reasons: engineCall<Reasons>()(selectionSchema, pathSchema),
  comparison: engineCall<Comparison>()(sectionSchema, pathSchema),
  diff: engineCall<Diff>()(comparisonSchema, z.boolean()),
  diffRows: engineCall<DiffRow[]>()(comparisonSchema, z.enum(DIFF_LAYOUTS), ...page),
  lastMessage: engineCall<string>()(),
  parseLine: engineCall<TypedCommand>()(z.string()),
  plan: engineCall<PlanSummary>()(actionSchema, shell),
  quickPlan: engineCall<PlanSummary>()(actionSchema, shell),
  planRows: engineCall<PlanRow[]>()(actionSchema, ...page),
  planText: engineCall<string>()(actionSchema, shell),
  planComparison: engineCall<Comparison | null>()(actionSchema, pathSchema),
  shorten: engineCall<string[] | null>()(actionSchema),
}

export const APP_CALLS = {
  ...DESKTOP_APP_CALLS,
  ...EXPLAIN_APP_CALLS,
  ...HISTORY_APP_CALLS,
  ...LEARN_APP_CALLS,
  ...REMOTE_APP_CALLS,
  ...REVIEW_APP_CALLS,
  ...TRUST_APP_CALLS,
  start: appCall<{ settings: Settings; workspace: Workspace; platform: string; backend: Backend }>()(),
  updateSettings: appCall<void>()(settingsSchema.partial()),
  open: appCall<void>()(z.string()),
  openByDialog: appCall<void>()(),
  close: appCall<void>()(),
  refresh: appCall<void>()(),
  run: repositoryCall<RunResult>()(actionSchema, z.object({ fingerprint: z.string(), withoutSnapshot: z.boolean() })),
  cancel: repositoryCall<void>()(),
  journal: repositoryCall<JournalEntry[]>()(),
  clearJournal: repositoryCall<void>()(),
  previewStep: repositoryCall<StepPreview>()(directionSchema),
  step: repositoryCall<StepResult>()(directionSchema, z.object({ id: z.number(), overwrite: z.array(z.string()) })),
  repositorySettings: repositoryCall<RepositorySettings>()(),
  updateRepositorySettings: repositoryCall<RepositorySettings>()(repositorySettingsSchema.partial()),
  draft: appCall<string>()(z.string()),
  saveDraft: appCall<void>()(z.string(), z.string()),
  /** Null if the dialog is cancelled. */
  loadList: repositoryCall<Bytes[] | null>()(),
  saveList: appCall<void>()(z.array(bytesSchema)),
  copy: appCall<void>()(z.string()),
  editText: appCall<void>()(directionSchema),
}

export const CALLS = { ...ENGINE_CALLS, ...APP_CALLS }
export type CallName = keyof typeof CALLS
/** The calls that are bound to the repository that the window shows. */
export type BoundCallName = NamesIn<typeof CALLS, 'engine' | 'repository'>
export type ArgsOf<Name extends CallName> = z.infer<(typeof CALLS)[Name]['args']>
export type ResultOf<Name extends CallName> = (typeof CALLS)[Name]['result']
export type Api<Names extends CallName = CallName> = {
  [Name in Names]: (...args: ArgsOf<Name>) => Promise<ResultOf<Name>>
}

export type AppEvent =
  | DesktopEvent
  | { kind: 'settings'; settings: Settings }
  | LearnEvent
  | RemoteEvent
  | ReviewEvent
  | { kind: 'problem'; problem: Problem }
  | { kind: 'menu'; command: MenuCommand }

/** What the preload script gives the page. */
export interface Bridge {
  call: (name: CallName, args: unknown[]) => Promise<Reply>
  onEvent: (listener: (event: AppEvent) => void) => void
  /** The path of a `File` that was dropped on the page. */
  pathOf: (file: unknown) => string
}
