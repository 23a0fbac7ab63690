import type { Step } from '../../../shared/features/learn/lesson'
import { play } from '../../../shared/features/learn/playground/play'
import type { PlayQuery } from '../../../shared/features/learn/playground/views'
import type { TroubleId } from '../../../shared/features/learn/troubles'
import type { Reviews } from '../../../shared/features/review/notes'
import { memoEach, memoJson } from '../../../shared/util/memo'
import type { QueryContext } from '../../plan/query-context'
import { perState } from '../../state/state'
import type { StepStart } from './checkpoints'
import { judgeStep } from './judge'
import { LessonReader } from './lesson-reader'
import { ANSWERS } from './troubles'

/** What a step is judged by, besides the repository. */
interface Circumstances {
  /** The commit that the lesson began on. */
  start: string | null
  stepStart: StepStart
  reviews: Reviews
  chosen: string | null
}

export function learnQueries({ state, place }: QueryContext) {
  const plays = perState((source) => {
    const list = memoEach((folders: string[]) => source.reader.folderNames(folders))
    return memoJson(
      async (query: PlayQuery) =>
        play({ source, list, roots: place.roots, version: await source.constants.version() }, query),
      2,
    )
  })
  return {
    play: async (query: PlayQuery) => (await plays(await state())(query)).result,
    playRows: async (query: PlayQuery, start: number, count: number) =>
      (await plays(await state())(query)).rows(start, count),
    remedy: async (id: TroubleId, given: string) => ANSWERS[id](await state(), given.trim()),
    judgeStep: async (step: Step, { start, stepStart, reviews, chosen }: Circumstances) =>
      judgeStep(new LessonReader(await state(), start, stepStart), reviews, step, chosen),
  }
}
