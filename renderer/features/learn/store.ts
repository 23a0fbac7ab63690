import { create } from 'zustand'
import type { Chosen } from '../../../shared/features/learn/progress'
import type { PlayQuery } from '../../../shared/features/learn/playground/views'
import { repositoryStore } from '../../data/per-repository'

export const LEARN_VIEW = 'learn'

export type Page = 'lessons' | 'playground' | 'glossary'

interface LearnState {
  page: Page
  /** The lesson whose repository is being made. */
  opening: string | null
  isGuideFolded: boolean
  chosen: Chosen | null
  /** How often the remote has been changed from here, which no refresh of the repository shows. */
  remoteChanges: number
  /** Which files the playground matches against. */
  filesFrom: 'sample' | 'repository'
  query: PlayQuery
}

export const useLearn = create<LearnState>(() => ({
  page: 'lessons',
  opening: null,
  isGuideFolded: false,
  chosen: null,
  remoteChanges: 0,
  filesFrom: 'sample',
  query: { line: '*.md', globstar: false, show: 'all' },
}))

export const changeQuery = (changes: Partial<PlayQuery>): void =>
  useLearn.setState(({ query }) => ({ query: { ...query, ...changes } }))

/** The step that the guide shows. It stays while another tab is shown. Null until the guide has opened. */
export const useShownStep = repositoryStore<{ at: number | null }>('while-open', { at: null })
