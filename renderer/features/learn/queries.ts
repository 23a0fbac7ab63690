import {
  folderNameOf,
  type Chosen,
  type LessonGraphs,
  type Overview,
  type Standing,
} from '../../../shared/features/learn/progress'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { allLessons } from '../../../shared/features/learn/lessons'
import type { Query } from '../../data/query/query'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { shownRoot } from '../../data/app'
import { isViewShown, useView } from '../../data/views'
import { repositoryName } from '../../data/repository-name'
import { reviewInbox } from '../review/queries'
import { useReview } from '../review/store'
import { LEARN_VIEW, useLearn } from './store'

/** The arguments only make it read again, at each visit to the Learn view or to a lesson. */
const overviewQuery: Query<[root: string | null, isViewShown: boolean], Overview> = {
  name: 'lessonOverview',
  scope: 'app',
  fetch: () => api.lessonOverview(),
}

export const lessonOverview = sharedQuery(overviewQuery, {
  args() {
    const [root, isShown] = [shownRoot(), isViewShown(LEARN_VIEW)]
    // The progress is not read for users who never take a lesson.
    return isShown || repositoryName(root ?? '').startsWith(folderNameOf('')) ? [root, isShown] : null
  },
  sources: () => [useView],
  showsOwnProblem: true,
})

const lessonAt = (root: string | null, overview: Overview | undefined): Lesson | undefined =>
  root === null ? undefined : allLessons(overview?.loaded ?? []).find(({ id }) => overview?.lessons[id]?.root === root)

/** The lesson whose repository is shown. */
export const guidedLesson = (): Lesson | undefined => lessonAt(shownRoot(), lessonOverview.get().data)

export const useGuidedLesson = (): Lesson | undefined => lessonOverview.use(({ data }) => lessonAt(shownRoot(), data))

/** A new round, a verdict or a comment in Review refreshes nothing, so the arguments change with them. */
const progressQuery: Query<
  [chosen: Chosen | null, rounds: string, reviewSaves: number, remoteChanges: number],
  Standing | null
> = {
  name: 'judgeLesson',
  oneAtATime: true,
  fetch: ([chosen]) => api.judgeLesson(chosen),
}

/** How far the user has come in the lesson whose repository is shown. */
export const lessonProgress = sharedQuery(progressQuery, {
  args() {
    const { chosen, remoteChanges } = useLearn.getState()
    const rounds = reviewInbox.get().data?.reviewsOf ?? ''
    return guidedLesson() ? [chosen, rounds, useReview.getState().saves, remoteChanges] : null
  },
  sources: () => [lessonOverview, reviewInbox, useReview, useLearn],
})

/** The arguments only make it read again. */
export const graphsQuery: Query<[solved: number, remoteChanges: number], LessonGraphs | null> = {
  name: 'lessonGraphs',
  oneAtATime: true,
  fetch: () => api.lessonGraphs(),
}
