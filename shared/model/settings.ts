import * as z from 'zod'
import { SHELLS } from '../command/shell'
import { DIFF_LAYOUTS } from '../diff/diff'

export const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  shell: z.enum(SHELLS),
  spelling: z.enum(['modern', 'classic']),
  diffLayout: z.enum(DIFF_LAYOUTS),
  diffOneFile: z.boolean(),
  diffIgnoreWhitespace: z.boolean(),
  diffWholeFile: z.boolean(),
  diffMoves: z.boolean(),
  diffWrap: z.record(z.enum(DIFF_LAYOUTS), z.boolean()),
  diffTabWidth: z.number().int().min(1).max(16),
  tree: z.boolean(),
  alwaysShowPlan: z.boolean(),
  mutedAdvice: z.array(z.string()),
  /** A program with its arguments, or empty for the first that is found. */
  editor: z.string(),
  terminal: z.string(),
  /** The repositories whose prepare-commit-msg hook the user lets the commit box run. */
  messageHooks: z.array(z.string()),
  /** The repositories that are fetched in the background. It is kept here so that no repository can turn it on itself. */
  backgroundFetch: z.array(z.string()),
  /** Newest first. */
  recent: z.array(z.string()),
})
export type Settings = z.infer<typeof settingsSchema>

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  shell: 'posix',
  spelling: 'modern',
  diffLayout: 'unified',
  diffOneFile: false,
  diffIgnoreWhitespace: false,
  diffWholeFile: false,
  diffMoves: true,
  diffWrap: { unified: true, split: false },
  diffTabWidth: 4,
  tree: false,
  alwaysShowPlan: false,
  mutedAdvice: [],
  editor: '',
  terminal: '',
  messageHooks: [],
  backgroundFetch: [],
  recent: [],
}

/** What is kept for one repository, and shared with the command line. */
export const repositorySettingsSchema = z.object({
  savedPathspecs: z.array(z.object({ name: z.string().min(1), pattern: z.string() })),
  retention: z.object({
    entries: z.number().int().min(1),
    days: z.number().min(1),
    megabytes: z.number().min(1),
  }),
  /** Whether checkpoints are made as files change. Those around our own actions are always made. */
  automaticPoints: z.boolean(),
  inboxOrder: z.enum(['added', 'newest', 'oldest', 'author', 'title', 'size']),
  inboxHidesDone: z.boolean(),
})
export type RepositorySettings = z.infer<typeof repositorySettingsSchema>
export type Retention = RepositorySettings['retention']

export const DEFAULT_REPOSITORY_SETTINGS: RepositorySettings = {
  savedPathspecs: [],
  retention: { entries: 200, days: 30, megabytes: 2048 },
  automaticPoints: true,
  inboxOrder: 'added',
  inboxHidesDone: false,
}
