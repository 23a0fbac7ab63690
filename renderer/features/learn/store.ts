import { create } from 'zustand'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { LESSONS } from '../../../shared/features/learn/lessons'
import type { PlayQuery } from '../../../shared/features/learn/playground/views'
import type { Overview, Standing } from '../../../shared/features/learn/progress'
import type { Problem } from '../../../shared/util/problem'
import { rootOf, useApp } from '../../data/app'

interface LearnState {
  page: 'lessons' | 'playground'
  /** Null until it has been read, or if it cannot be. */
  overview: Overview | null
  problem: Problem | null
  /** The lesson whose repository is being made. */
  opening: string | null
  /** Of the lesson that was judged last. */
  standing: Standing | null
  isGuideFolded: boolean
  ground: 'sample' | 'repository'
  query: PlayQuery
}

export const useLearn = create<LearnState>(() => ({
  page: 'lessons',
  overview: null,
  problem: null,
  opening: null,
  standing: null,
  isGuideFolded: false,
  ground: 'sample',
  query: { line: '*.md', globstar: false, show: 'all' },
}))

export const changeQuery = (changes: Partial<PlayQuery>): void =>
  useLearn.setState(({ query }) => ({ query: { ...query, ...changes } }))

const lessonAt = (root: string | null, { overview }: LearnState): Lesson | undefined =>
  root === null ? undefined : LESSONS.find(({ id }) => overview?.lessons[id]?.root === root)

/** The lesson whose repository is shown. */
export const guidedLesson = (): Lesson | undefined => lessonAt(rootOf(useApp.getState()), useLearn.getState())

export function useGuidedLesson(): Lesson | undefined {
  const root = useApp(rootOf)
  return useLearn((state) => lessonAt(root, state))
}

export const isGuided = (): boolean => guidedLesson() !== undefined
