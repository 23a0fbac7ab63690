import { useMemo, useState } from 'react'
import type { MailDetail } from '../../../shared/features/review/views'
import type { DiffSource } from '../../../shared/ipc/diff'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { DiffViewer } from '../../diff/DiffViewer'
import type { LineInFile } from '../../diff/props'
import { focusLines } from './keys'
import { LineComment } from './LineComment'
import { reviewOf, setComment, setViewed, useReview } from './store'

/** The line whose comment is being written. Its field stays while it is empty. */
interface Writing {
  path: Bytes
  line: number
  takesFocus: boolean
}

/** The files of a patch. A click in the gutter, or C, starts a comment. */
export function PatchDiff({ detail, elements }: { detail: MailDetail; elements: string[] }) {
  const { key, whitespaceErrors } = detail
  const source = useMemo((): DiffSource => ({ kind: 'patch', mail: key, elements }), [key, elements])
  const { comments, viewed } = useReview((state) => reviewOf(state, key))
  const current = useReview((state) => state.file)
  const reveal = useReview((state) => state.reveal)
  const [writing, setWriting] = useState<Writing | null>(null)
  const write = ({ file, line }: LineInFile, takesFocus = true) =>
    setWriting({ path: file.path, line: line.id, takesFocus })

  const commentOn = (at: LineInFile) => {
    const isHere = ({ path, line }: { path: Bytes; line: number }) => path === at.file.path && line === at.line.id
    const comment = comments.find(isHere)
    const isWriting = writing !== null && isHere(writing)
    if (!comment && !isWriting) return null
    return (
      <LineComment
        key={`${at.file.path}\0${at.line.id}`}
        text={comment?.text ?? ''}
        takesFocus={isWriting && writing.takesFocus}
        onFocus={() => write(at, false)}
        onText={(text) => setComment(key, at.file.path, at.line.id, text)}
        onDone={() => {
          setWriting(null)
          focusLines()
        }}
      />
    )
  }
  const errorOn = ({ file, line }: LineInFile) => {
    if (line.kind !== 'added') return null
    const error = whitespaceErrors.find((each) => each.path === file.path && each.line === line.newNumber)
    return error && <span className="badge warning">{error.kind}</span>
  }

  return (
    <DiffViewer
      {...{ source, current, reveal }}
      onCurrent={({ path }) => useReview.setState({ file: path, reveal: null })}
      startsFolded={({ path }) => viewed.includes(path)}
      fileTools={({ path }) => (
        <label className="viewed-mark" title="Viewed (V)">
          <input
            type="checkbox"
            aria-label={`Viewed ${displayPath(path)}`}
            checked={viewed.includes(path)}
            onChange={({ target }) => setViewed(key, path, target.checked)}
          />
          Viewed
        </label>
      )}
      afterLine={errorOn}
      belowLine={commentOn}
      onGutterClick={(at) => write(at)}
      onLineKey={(pressed, at) => {
        const startsComment = pressed === 'c' || pressed === 'Enter'
        if (startsComment) write(at)
        return startsComment
      }}
      lineMenu={(at) => [[{ label: 'Comment on this line', detail: 'C', onSelect: () => write(at) }]]}
    />
  )
}
