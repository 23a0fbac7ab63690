import { useState, type ReactNode } from 'react'
import type { Comment } from '../../../shared/features/review/notes'
import type { DiffFile } from '../../../shared/ipc/diff'
import { displayPath } from '../../../shared/util/bytes'
import type { DiffSlots, LineInFile } from '../../diff/props'
import { focusLines } from './keys'
import { LineComment } from './LineComment'
import { saveComment, setViewed, useReview } from './store'

/** The comment that is being written. Its field stays while it is empty. */
interface Writing {
  part: string
  comment: Comment
  takesFocus: boolean
}

interface Options {
  sides?: Comment['side'][]
  /** Shown above the reviewer's own comments on a line. */
  notes?: (at: LineInFile) => ReactNode
}

/** Viewed marks and comments in the diff viewer. `partOf` gives the key of the part that a file belongs to, if any. */
export function useReviewSlots(
  partOf: (file: DiffFile) => string | null,
  { sides = ['old', 'new'], notes }: Options = {},
): DiffSlots {
  const reviews = useReview((state) => state.reviews)
  const [writing, setWriting] = useState<Writing | null>(null)
  const isViewed = (file: DiffFile) => reviews[partOf(file) ?? '']?.viewed.includes(file.path) ?? false

  function commentsOn({ file, line }: LineInFile): Comment[] {
    const part = partOf(file)
    const saved = reviews[part ?? '']?.comments ?? []
    const unsaved = writing?.part === part && !saved.some(({ id }) => id === writing.comment.id)
    return (unsaved ? [...saved, { ...writing.comment, text: '' }] : saved).filter(
      ({ path, side, line: number, outdatedSince }) =>
        path === file.path &&
        outdatedSince === undefined &&
        sides.includes(side) &&
        number === (side === 'old' ? line.oldNumber : line.newNumber),
    )
  }

  const sideOf = ({ line }: LineInFile) => (line.kind === 'removed' ? 'old' : 'new')
  const canComment = (at: LineInFile) => partOf(at.file) !== null && sides.includes(sideOf(at))

  function write(at: LineInFile): boolean {
    if (!canComment(at)) return false
    const { file, line } = at
    const place = { path: file.path, side: sideOf(at), line: (line.newNumber ?? line.oldNumber)! } as const
    const comment = commentsOn(at).at(-1) ?? { ...place, id: crypto.randomUUID(), text: '', quote: line.text }
    setWriting({ part: partOf(file)!, comment, takesFocus: true })
    return true
  }

  function belowLine(at: LineInFile): ReactNode {
    const [part, comments, others] = [partOf(at.file)!, commentsOn(at), notes?.(at)]
    if (comments.length === 0) return others
    return (
      <>
        {others}
        {comments.map((comment) => (
          <LineComment
            key={comment.id}
            text={comment.text}
            takesFocus={writing?.comment.id === comment.id && writing.takesFocus}
            onFocus={() => setWriting({ part, comment, takesFocus: false })}
            onText={(text) => saveComment(part, { ...comment, text })}
            onDone={() => {
              setWriting(null)
              focusLines()
            }}
          />
        ))}
      </>
    )
  }

  return {
    belowLine,
    startsFolded: isViewed,
    fileTools: (file) =>
      partOf(file) && (
        <label className="viewed-mark" title="Viewed (V)">
          <input
            type="checkbox"
            aria-label={`Viewed ${displayPath(file.path)}`}
            checked={isViewed(file)}
            onChange={({ target }) => setViewed(partOf(file)!, file.path, target.checked)}
          />
          Viewed
        </label>
      ),
    onGutterClick: write,
    onLineKey: (pressed, at) => (pressed === 'c' || pressed === 'Enter') && write(at),
    lineMenu: (at) => [
      [{ label: 'Comment on this line', detail: 'C', disabled: !canComment(at), onSelect: () => write(at) }],
    ],
  }
}
