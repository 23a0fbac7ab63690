import { create } from 'zustand'
import type { PlayQuery } from '../../../shared/features/learn/playground/views'

export const LEARN_VIEW = 'learn'

interface LearnState {
  page: 'lessons' | 'playground'
  /** The lesson whose repository is being made. */
  opening: string | null
  isGuideFolded: boolean
  /** Which files the playground matches against. */
  filesFrom: 'sample' | 'repository'
  query: PlayQuery
}

export const useLearn = create<LearnState>(() => ({
  page: 'lessons',
  opening: null,
  isGuideFolded: false,
  filesFrom: 'sample',
  query: { line: '*.md', globstar: false, show: 'all' },
}))

export const changeQuery = (changes: Partial<PlayQuery>): void =>
  useLearn.setState(({ query }) => ({ query: { ...query, ...changes } }))
