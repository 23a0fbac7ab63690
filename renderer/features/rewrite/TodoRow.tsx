import { useSortable } from '@dnd-kit/sortable'
import { CornerLeftUp, GripVertical } from 'lucide-react'
import type { KeyboardEvent } from 'react'
import { visible } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import { subjectOf, type Line } from '../../../shared/features/rewrite/lines'
import { isSquashOrFixup, COMMIT_STEPS, type CommitStep } from '../../../shared/features/rewrite/todo'
import { Button } from '../../ui/Button'

const MEANINGS: Record<CommitStep, string> = {
  pick: 'Keep the commit as it is',
  reword: 'Keep it, with another message',
  edit: 'Stop after it, so that it can be amended',
  squash: 'Meld it into the commit above, and join the messages',
  fixup: 'Meld it into the commit above, and leave its message out',
  drop: 'Leave the commit out',
}

interface Props {
  line: Line
  /** Null if the line asks for none. */
  message: string | null
  onChange: (line: Line) => void
  onMove: (by: number) => void
}

export function TodoRow({ line, message, onChange, onMove }: Props) {
  const { commit, step, typed } = line
  const { attributes, listeners, setNodeRef, transform, transition, isDragging } = useSortable({ id: commit.oid })
  const subject = visible(subjectOf(commit))
  const onKeyDown = (event: KeyboardEvent<HTMLElement>) => {
    if (event.target instanceof HTMLTextAreaElement || event.ctrlKey || event.metaKey) return
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key]
    const chosen = COMMIT_STEPS.find((each) => each[0] === event.key)
    const neighbour = event.currentTarget[by === 1 ? 'nextElementSibling' : 'previousElementSibling']
    if (by && event.altKey) onMove(by)
    else if (by && event.target instanceof HTMLButtonElement) neighbour?.querySelector('button')?.focus()
    else if (chosen) onChange({ ...line, step: chosen })
    else return
    event.preventDefault()
  }
  return (
    <li
      ref={setNodeRef}
      className={`todo-row ${step} ${isDragging ? 'dragged' : ''}`}
      aria-label={subject}
      style={{ translate: `0 ${transform?.y ?? 0}px`, transition: transition?.replace('transform', 'translate') }}
      onKeyDown={onKeyDown}
    >
      <div className="toolbar">
        <Button small icon={GripVertical} label="Move" {...attributes} {...listeners} />
        <select
          className="input"
          aria-label="Step"
          title={MEANINGS[step]}
          value={step}
          onChange={({ target }) => onChange({ ...line, step: target.value as CommitStep })}
        >
          {COMMIT_STEPS.map((each) => (
            <option key={each} title={MEANINGS[each]}>
              {each}
            </option>
          ))}
        </select>
        {isSquashOrFixup(line) && <CornerLeftUp className="muted" />}
        <code className="muted">{shortOid(commit.oid)}</code>
        <span className="subject truncate spacer">{subject}</span>
        {commit.isPushed && <span className="badge warning">pushed</span>}
        <span className="muted author truncate">{visible(commit.author)}</span>
      </div>
      {message !== null && (
        <textarea
          className="input message-field"
          aria-label="Message"
          value={message}
          onChange={({ target }) => onChange({ ...line, typed: { ...typed, [step]: target.value } })}
        />
      )}
    </li>
  )
}
