import type { Bytes } from '../../../shared/util/bytes'
import type { LineAddress } from '../../../shared/diff/options'
import { NO_REVIEW, type Comment, type Review, type Reviews } from '../../../shared/features/review/notes'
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
  reveal: { file: Bytes; line?: LineAddress } | null
  /** The series that the user has opened or closed. By default only the newest version is open. */
  toggled: Record<string, boolean>
  /** The other round that the selected one is compared with, and how. */
  comparedWith: string | null
  comparedBy: 'changes' | 'range-diff'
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
  comparedBy: 'changes',
  base: '',
})

export function select(key: string | null): void {
  if (key !== useReview.getState().selected) useReview.setState({ selected: key, file: null, comparedWith: null })
}

/** With null, shows the message. */
export const showFile = (file: Bytes | null, line?: LineAddress): void =>
  useReview.setState({ file, reveal: file === null ? null : { file, line }, comparedWith: null })

export const compareWith = (id: string, comparedBy: ReviewState['comparedBy']): void =>
  useReview.setState({ comparedWith: id, comparedBy, file: null })

export const reviewOf = ({ reviews }: ReviewState, key: string): Review => reviews[key] ?? NO_REVIEW

export function changeReview(key: string, change: (review: Review) => Partial<Review>): void {
  const before = reviewOf(useReview.getState(), key)
  const review = { ...before, ...change(before), isCarried: undefined }
  useReview.setState(({ reviews }) => ({ reviews: { ...reviews, [key]: review } }))
  attempt(api.saveReview(key, review).then(() => useReview.setState(({ saves }) => ({ saves: saves + 1 }))))
}

export function setViewed(key: string, path: Bytes, isViewed: boolean): void {
  changeReview(key, ({ viewed }) => ({
    viewed: [...viewed.filter((each) => each !== path), ...(isViewed ? [path] : [])],
  }))
}

/** An empty text deletes the comment. */
export function saveComment(key: string, comment: Comment): void {
  const isOther = (id: string) => id !== comment.id
  changeReview(key, ({ comments, deleted = [] }) => {
    const isKnown = !comments.every(({ id }) => isOther(id))
    if (comment.text.trim() === '')
      return isKnown ? { comments: comments.filter(({ id }) => isOther(id)), deleted: [...deleted, comment.id] } : {}
    return {
      comments: isKnown ? comments.map((each) => (isOther(each.id) ? each : comment)) : [...comments, comment],
      deleted: deleted.filter(isOther),
    }
  })
}
