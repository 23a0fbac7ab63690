import { create } from 'zustand'
import type { Bytes } from '../../../shared/util/bytes'
import { NO_REVIEW, type Review, type Reviews } from '../../../shared/features/review/notes'
import type { Applicability, InboxView, SeriesRow } from '../../../shared/features/review/views'
import { api } from '../../data/bridge'
import { attempt, rootOf, useApp } from '../../data/app'

interface ReviewState {
  pattern: string
  /** Null until it has been read. */
  inbox: InboxView | null
  /** Grows whenever mail is imported or removed. */
  revision: number
  reviews: Reviews
  /** Grows once a change to them is on disk. */
  saves: number
  isImporting: boolean
  /** What the last import could not read. */
  problems: string[]
  /** The key of a patch or a cover letter. */
  selected: string | null
  /** The file of it that is shown; null for its message. */
  file: Bytes | null
  /** The series that the user has opened or closed, against the rule that only the newest version is open. */
  toggled: Record<string, boolean>
  /** The older version that the selected series is compared with. */
  comparedWith: string | null
  /** Empty for each series' own. */
  base: string
  baseProblem: string | null
  /** By patch, and by series. */
  results: Record<string, Applicability>
  baseLabels: Record<string, string>
}

export const useReview = create<ReviewState>(() => ({
  pattern: '',
  inbox: null,
  revision: 0,
  reviews: {},
  saves: 0,
  isImporting: false,
  problems: [],
  selected: null,
  file: null,
  toggled: {},
  comparedWith: null,
  base: '',
  baseProblem: null,
  results: {},
  baseLabels: {},
}))

useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && useReview.setState(useReview.getInitialState()))

export const keysOf = ({ coverKey, patches }: SeriesRow): string[] => [
  ...(coverKey ? [coverKey] : []),
  ...patches.map(({ key }) => key),
]

export function selectedSeries({ inbox, selected }: ReviewState = useReview.getState()): SeriesRow | undefined {
  return inbox?.series.find(
    ({ coverKey, patches }) => coverKey === selected || patches.some(({ key }) => key === selected),
  )
}

export function select(key: string | null): void {
  if (key !== useReview.getState().selected) useReview.setState({ selected: key, file: null, comparedWith: null })
}

export const reviewOf = ({ reviews }: ReviewState, key: string): Review => reviews[key] ?? NO_REVIEW

export function changeReview(key: string, change: (review: Review) => Partial<Review>): void {
  const before = reviewOf(useReview.getState(), key)
  const review = { ...before, ...change(before) }
  useReview.setState(({ reviews }) => ({ reviews: { ...reviews, [key]: review } }))
  attempt(api.saveReview(key, review).then(() => useReview.setState(({ saves }) => ({ saves: saves + 1 }))))
}

export function setViewed(key: string, path: Bytes, isViewed: boolean): void {
  changeReview(key, ({ viewed }) => ({
    viewed: [...viewed.filter((each) => each !== path), ...(isViewed ? [path] : [])],
  }))
}
