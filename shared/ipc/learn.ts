import * as z from 'zod'
import { playQuerySchema, type PlayResult, type PlayRow } from '../features/learn/playground/views'
import type { Overview, Standing } from '../features/learn/progress'
import { appCall, engineCall, page, repositoryCall } from './call'

export const LEARN_ENGINE_CALLS = {
  play: engineCall<PlayResult>()(playQuerySchema),
  playRows: engineCall<PlayRow[]>()(playQuerySchema, ...page),
}

export const LEARN_APP_CALLS = {
  lessonOverview: appCall<Overview>()(),
  /** Shows the lesson's repository. `afresh` throws the last one away. */
  openLesson: appCall<void>()(z.string(), z.object({ afresh: z.boolean() })),
  /** Judges the repository that is shown, and keeps the progress. Null if it is no lesson's. */
  judgeLesson: repositoryCall<Standing | null>()(),
}

export type LearnEvent = { kind: 'lessons'; overview: Overview }
