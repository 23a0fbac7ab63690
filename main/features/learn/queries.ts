import { lessonNamed } from '../../../shared/features/learn/lessons'
import { play } from '../../../shared/features/learn/playground/play'
import type { PlayQuery } from '../../../shared/features/learn/playground/views'
import type { StoredReviews } from '../../../shared/features/review/notes'
import { memoEach, memoJson } from '../../../shared/util/memo'
import type { QueryContext } from '../../plan/query-context'
import { perState } from '../../state/state'
import { judge } from './judge'
import { LessonReader } from './lesson-reader'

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
    judgeSteps: async (id: string, solved: number, start: string | null, reviews: StoredReviews) =>
      judge(new LessonReader(await state(), start), reviews, lessonNamed(id), solved),
  }
}
