import { folderNameOf } from '../../../shared/features/learn/progress'
import { toProblem } from '../../../shared/util/problem'
import { api, bridge } from '../../data/bridge'
import { follow } from '../../data/memoize'
import { repositoryName } from '../../data/repository-name'
import { rootOf, useApp } from '../../data/app'
import { useReview } from '../review/store'
import { guidedLesson, useLearn } from './store'

export function readOverview(): void {
  api.lessonOverview().then(
    (overview) => useLearn.setState({ overview, problem: null }),
    (error: unknown) => useLearn.setState({ problem: toProblem(error) }),
  )
}

async function askForStanding() {
  if (!guidedLesson()) return () => undefined
  const standing = await api.judgeLesson()
  return () => useLearn.setState({ standing })
}

export function keepLessonFresh(): void {
  bridge.onEvent((event) => event.kind === 'lessons' && useLearn.setState({ overview: event.overview, problem: null }))
  // Progress is not read for those who never take a lesson.
  useApp.subscribe((state, before) => {
    const root = rootOf(state)
    if (root !== rootOf(before) && repositoryName(root ?? '').startsWith(folderNameOf(''))) readOverview()
  })
  // Verdicts and comments lie in the Git folder, and saving them refreshes nothing.
  follow([useLearn, useReview], () => [guidedLesson(), useReview.getState().saves], askForStanding)
}
