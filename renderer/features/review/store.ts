import type { Bytes } from '../../../shared/util/bytes'
import { NO_REVIEW, type Review, type Reviews } from '../../../shared/features/review/notes'
import type { SeriesRow } from '../../../shared/features/review/views'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { repositoryStore } from '../../data/per-repository'

export const REVIEW_VIEW = 'review'

interface ReviewState {
  pattern: string
  reviews: Reviews
  /** Grows once a change to them is on disk. */
  saves: number
  /** Grows with each import. */
  imports: number
  isImporting: boolean
  /** What the last import could not read. */
  problems: string[]
  /** The key of a patch or a cover letter. */
  selected: string | null
  /** The file of it that is being read; null for its message. */
  file: Bytes | null
  /** Scrolls the diff to the file that the user has gone to. */
  reveal: { file: Bytes } | null
  /** The series that the user has opened or closed. By default only the newest version is open. */
  toggled: Record<string, boolean>
  /** The older version that the selected series is compared with. */
  comparedWith: string | null
  /** The revision that patches are tried on. If empty, each series is tried on its own base. */
  base: string
}

export const useReview = repositoryStore<ReviewState>('while-shown', {
  pattern: '',
  reviews: {},
  saves: 0,
  imports: 0,
  isImporting: false,
  problems: [],
  selected: null,
  file: null,
  reveal: null,
  toggled: {},
  comparedWith: null,
  base: '',
})

export const keysOf = ({ coverKey, patches }: SeriesRow): string[] => [
  ...(coverKey ? [coverKey] : []),
  ...patches.map(({ key }) => key),
]

export function select(key: string | null): void {
  if (key !== useReview.getState().selected) useReview.setState({ selected: key, file: null, comparedWith: null })
}

/** With null, shows the message. */
export const showFile = (file: Bytes | null): void =>
  useReview.setState({ file, reveal: file === null ? null : { file }, comparedWith: null })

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

/** An empty text deletes the comment. */
export function setComment(key: string, path: Bytes, line: number, text: string): void {
  changeReview(key, ({ comments }) => ({
    comments: [
      ...comments.filter((each) => each.path !== path || each.line !== line),
      ...(text.trim() === '' ? [] : [{ path, line, text }]),
    ],
  }))
}
