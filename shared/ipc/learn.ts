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
  /** Opens the lesson's repository. `afresh` deletes the previous attempt and starts over. */
  openLesson: appCall<void>()(z.string(), z.object({ afresh: z.boolean() })),
  /**
   * Checks the shown repository against its lesson, and saves the progress. Null if the repository is not a lesson's.
   */
  judgeLesson: repositoryCall<Standing | null>()(),
}

export type LearnEvent = { kind: 'lessons'; overview: Overview }
