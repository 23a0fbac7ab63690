import * as z from 'zod'
import { playQuerySchema, type PlayResult, type PlayRow } from '../features/learn/playground/views'
import type { LessonGraphs, Overview, Standing } from '../features/learn/progress'
import { TROUBLES, type Remedy, type TroubleId } from '../features/learn/troubles'
import { appCall, engineCall, page, repositoryCall } from './call'

export const LEARN_ENGINE_CALLS = {
  play: engineCall<PlayResult>()(playQuerySchema),
  remedy: engineCall<Remedy>()(z.enum(Object.keys(TROUBLES) as [TroubleId]), z.string()),
  playRows: engineCall<PlayRow[]>()(playQuerySchema, ...page),
}

export const LEARN_APP_CALLS = {
  lessonOverview: appCall<Overview>()(),
  /** Opens the lesson's repository. Going back to the start of the step or the lesson deletes the previous attempt. */
  openLesson: appCall<void>()(z.string(), z.enum(['last', 'step', 'beginning'])),
  /**
   * Checks the shown repository against its lesson, and saves the progress. Null if the repository is not a lesson's.
   */
  judgeLesson: repositoryCall<Standing | null>()(z.object({ step: z.string(), text: z.string() }).nullable()),
  beginLessonStep: repositoryCall<void>()(),
  lessonGraphs: repositoryCall<LessonGraphs | null>()(),
  pushAsTeammate: repositoryCall<void>()(),
  /** Asks for a file. Gives the lesson's title, or null if the dialog is cancelled. */
  loadLesson: appCall<string | null>()(),
  removeLesson: appCall<void>()(z.string()),
}

export type LearnEvent = { kind: 'lessons'; overview: Overview }
