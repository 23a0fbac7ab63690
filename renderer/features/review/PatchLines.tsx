import { MessageSquare, Trash2 } from 'lucide-react'
import { useState, type CSSProperties, type KeyboardEvent } from 'react'
import type { Bytes } from '../../../shared/util/bytes'
import type { WhitespaceError } from '../../../shared/features/review/lints'
import type { FileRow } from '../../../shared/features/review/views'
import { api } from '../../data/bridge'
import { LineView } from '../../diff/LineView'
import { Button } from '../../ui/Button'
import { definePagedQuery, usePagedRows } from '../../data/query/paged-rows'
import { VirtualList } from '../../ui/VirtualList'
import { colourRows, type ColouredRow } from '../../diff/colour-rows'
import { changeReview, reviewOf, useReview } from './store'

const patchRowsQuery = definePagedQuery({
  name: 'patchRows',
  pageSize: 200,
  fetch: async ([key, path]: [string, Bytes], start, count) =>
    colourRows(path, await api.patchRows(key, path, start, count)),
})

/** An empty text deletes the comment. */
function setComment(key: string, path: Bytes, line: number, text: string): void {
  changeReview(key, ({ comments }) => ({
    comments: [
      ...comments.filter((each) => each.path !== path || each.line !== line),
      ...(text.trim() === '' ? [] : [{ path, line, text }]),
    ],
  }))
}

interface CommentProps {
  text: string
  isNew: boolean
  onText: (text: string) => void
  onDone: () => void
}

function Comment({ text, isNew, onText, onDone }: CommentProps) {
  const [draft, setDraft] = useState(text)
  const leave = () => {
    onDone()
    document.getElementById('patch-lines')?.focus()
  }
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return
    event.preventDefault()
    leave()
  }
  const change = (value: string) => {
    setDraft(value)
    onText(value)
  }
  return (
    <div className="line-comment">
      <MessageSquare className="muted" />
      <textarea
        ref={(field) => void (isNew && field && document.activeElement?.id === 'patch-lines' && field.focus())}
        className="input review-text"
        aria-label="Comment"
        placeholder="Your comment. It is saved as you type; Escape leaves it."
        value={draft}
        onChange={({ target }) => change(target.value)}
        onKeyDown={onKeyDown}
      />
      <Button small icon={Trash2} label="Delete the comment" onClick={() => [change(''), leave()]} />
    </div>
  )
}

interface Props {
  mailKey: string
  file: FileRow
  errors: WhitespaceError[]
}

/** One file's diff, in which a click in the gutter, or C, starts a comment. */
export function PatchLines({ mailKey, file: { path, rows: count, digits }, errors }: Props) {
  const comments = useReview((state) => reviewOf(state, mailKey).comments)
  const [active, setActive] = useState(-1)
  const [writing, setWriting] = useState<number | null>(null)
  const rows = usePagedRows(patchRowsQuery, { args: [mailKey, path], count })
  const onKeyDown = (event: KeyboardEvent) => {
    const row = rows.peek(active)
    if (row?.kind !== 'line' || !['c', 'Enter'].includes(event.key) || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    setWriting(row.line.id)
  }
  const renderRow = (row: ColouredRow, index: number) => {
    if (row.kind !== 'line')
      return (
        row.kind === 'hunk' && (
          <div className="toolbar hunk-header">
            <span className="truncate">
              {row.header} {row.heading}
            </span>
          </div>
        )
      )
    const { line } = row
    const comment = comments.find((each) => each.path === path && each.line === line.id)
    const error = line.kind === 'added' && errors.find((each) => each.path === path && each.line === line.newNumber)
    const start = (target: Element) => target.closest('.gutter') && [setActive(index), setWriting(line.id)]
    return (
      <>
        <div className="commentable" onClick={({ target }) => start(target as Element)}>
          <LineView
            line={line}
            numbers={['oldNumber', 'newNumber']}
            segments={row.segments.get(line.id)}
            isPicked={false}
          />
          {error && <span className="badge warning">{error.kind}</span>}
        </div>
        {(comment ?? writing === line.id) && (
          <div onFocus={() => setWriting(line.id)}>
            <Comment
              text={comment?.text ?? ''}
              isNew={writing === line.id}
              onText={(text) => setComment(mailKey, path, line.id, text)}
              onDone={() => setWriting(null)}
            />
          </div>
        )}
      </>
    )
  }

  return (
    <VirtualList
      id="patch-lines"
      className="text-diff"
      role="grid"
      aria-label="Lines"
      aria-rowcount={count}
      style={{ '--digits': digits } as CSSProperties}
      rowHeight={20}
      wraps
      onActivate={setActive}
      onFocus={() => active < 0 && setActive(1)}
      {...{ rows, active, onKeyDown }}
    >
      {(row, index, id) => (
        <div role="row" aria-rowindex={index + 1}>
          <div id={id} role="gridcell" className={index === active ? 'cursor' : undefined}>
            {renderRow(row, index)}
          </div>
        </div>
      )}
    </VirtualList>
  )
}
