import { Trash2 } from 'lucide-react'
import type { Comment } from '../../../shared/features/review/notes'
import { compareBytes, displayPath, visible } from '../../../shared/util/bytes'
import { Button } from '../../ui/Button'
import { reviewOf, saveComment, showFile, useReview } from './store'

const inOrder = (a: Comment, b: Comment) => compareBytes(a.path, b.path) || a.line - b.line

/** Every comment on a part, also those that its diff cannot show, as their lines are gone or hidden. */
export function CommentList({ part }: { part: string }) {
  const { comments } = useReview((state) => reviewOf(state, part))
  if (comments.length === 0) return null
  return (
    <ul className="comment-list" aria-label="Your comments">
      {comments.toSorted(inOrder).map((comment) => {
        const { id, path, side, line, text, quote, outdatedSince } = comment
        const place = `${displayPath(path)}, ${side === 'old' ? 'old line' : 'line'} ${line}`
        return (
          <li key={id} className="reply">
            <div className="toolbar">
              {outdatedSince === undefined ? (
                <Button small title="Go to the line" onClick={() => showFile(path, { side, number: line })}>
                  <span className="truncate">{place}</span>
                </Button>
              ) : (
                <>
                  <span className="badge warning">Outdated</span>
                  <span className="truncate">
                    {place} of v{outdatedSince}
                  </span>
                </>
              )}
              <span className="spacer" />
              <Button
                small
                icon={Trash2}
                label="Delete the comment"
                onClick={() => saveComment(part, { ...comment, text: '' })}
              />
            </div>
            <pre className="muted truncate">{visible(quote, '\t')}</pre>
            <p className="selectable">{text}</p>
          </li>
        )
      })}
    </ul>
  )
}
