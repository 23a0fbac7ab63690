import { useSortable } from '@dnd-kit/sortable'
import { CornerLeftUp, GitFork, GripVertical, X } from 'lucide-react'
import { memo, type KeyboardEvent, type MouseEvent } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import {
  idOf,
  isCommitLine,
  subjectOf,
  type CommitLine,
  type Line,
  type OtherLine,
} from '../../../../shared/features/rewrite/lines'
import type { Snag } from '../../../../shared/features/rewrite/range'
import { COMMIT_STEPS, isSquashOrFixup } from '../../../../shared/features/rewrite/todo'
import { Button } from '../../../ui/Button'
import { Labels } from '../../history/commits/Labels'
import { SnagMark } from './SnagMark'

export const MEANINGS: Record<Line['step'], string> = {
  pick: 'Keep the commit as it is',
  reword: 'Keep it, with another message',
  edit: 'Stop after it, so that it can be amended',
  squash: 'Meld it into the commit above, and join the messages',
  fixup: 'Meld it into the commit above, and leave its message out',
  drop: 'Leave the commit out',
  merge: 'Make the merge again, with its message',
  break: 'Stop here, until you continue',
  exec: 'Run a shell command here, and stop if it fails',
  label: 'Name the commit above, for a reset or a merge below',
  reset: 'Go on from that commit',
  'update-ref': 'Put the branch on the commit above',
}

/** What a row can ask of its list. It is one object for all rows, so that a row is drawn only when it changes. */
export interface RowEdits {
  change: (line: Line) => void
  move: (id: string, by: number) => void
  addAfter: (id: string, step: 'break' | 'exec') => void
  remove: (id: string) => void
  select: (id: string) => void
}

interface Props {
  line: Line
  /** Null if the line asks for none. */
  message: string | null
  snag: Snag | undefined
  /** The branches whose own commits start from this one. */
  forks: string
  /** Of a commit: nothing leads to it afterwards. Of a branch: it stays where it is. */
  isLeftOut: boolean
  isSelected: boolean
  edits: RowEdits
}

const stepsOf = ({ merged }: CommitLine) => (merged ? (['merge', 'drop'] as const) : COMMIT_STEPS)

const isAdded = ({ step }: Line) => step === 'break' || step === 'exec'

const shownName = (name: string) => (/^[0-9a-f]{40,}$/.test(name) ? shortOid(name) : name)

function nameOf(line: Line): string {
  if (isCommitLine(line)) return visible(subjectOf(line.commit))
  if (line.step === 'update-ref') return `Branch ${visible(shortRef(line.ref))}`
  if (line.step === 'reset') return `reset ${shownName(line.target)}`
  return line.step === 'label' ? `label ${line.label}` : line.step
}

function CommitCells({ line, forks, isLeftOut, edits }: Props & { line: CommitLine }) {
  const { commit, step, merged } = line
  return (
    <>
      <select
        className="input"
        aria-label="Step"
        title={MEANINGS[step]}
        value={step}
        onChange={({ target }) => edits.change({ ...line, step: target.value as CommitLine['step'] })}
      >
        {stepsOf(line).map((each) => (
          <option key={each} title={MEANINGS[each]}>
            {each}
          </option>
        ))}
      </select>
      {isSquashOrFixup(line) && <CornerLeftUp className="muted" />}
      <code className="muted">{shortOid(commit.oid)}</code>
      <span className="subject truncate spacer" title={`${nameOf(line)}\nby ${visible(commit.author)}`}>
        {nameOf(line)}
      </span>
      {merged && <code className="muted truncate">{merged.map(shownName).join(' ')}</code>}
      {forks && (
        <span className="ref-label branch" title={`Branches off here: ${forks}`}>
          <GitFork role="img" aria-hidden={false} aria-label="Branches off here" />
          <span className="truncate">{forks}</span>
        </span>
      )}
      {isLeftOut && (
        <span className="badge warning" title="No merge and no branch leads to it afterwards.">
          left out
        </span>
      )}
      {commit.isPushed && <span className="badge warning">pushed</span>}
    </>
  )
}

function OtherCells({ line, isLeftOut, edits }: Props & { line: OtherLine }) {
  return (
    <>
      <code className="instruction" title={MEANINGS[line.step]}>
        {line.step}
      </code>
      {line.step === 'update-ref' && (
        <Labels commit={{ labels: [{ kind: 'branch', name: shortRef(line.ref) }], isBoundary: false }} max={1} />
      )}
      {isLeftOut && <span className="muted">stays on the old commit</span>}
      {line.step === 'label' && <code className="truncate">{line.label}</code>}
      {line.step === 'reset' && <code className="truncate">{shownName(line.target)}</code>}
      {line.step === 'break' && <span className="muted truncate spacer">{MEANINGS.break}</span>}
      {line.step === 'exec' && (
        <input
          className="input spacer"
          aria-label="Shell command"
          placeholder="A shell command, such as: make test"
          spellCheck={false}
          value={line.command}
          onChange={({ target }) => edits.change({ ...line, command: target.value })}
        />
      )}
      {isAdded(line) && <Button small icon={X} label="Remove" onClick={() => edits.remove(line.id)} />}
    </>
  )
}

const isField = (target: EventTarget) => target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement

type Handle = Pick<ReturnType<typeof useSortable>, 'attributes' | 'listeners'>

/** Apart from its row, since every row renders again when one is moved. */
const RowContent = memo(function RowContent({ attributes, listeners, ...props }: Props & Handle) {
  const { line, message, snag, edits } = props
  return (
    <>
      <div className="toolbar">
        <Button small className="handle" icon={GripVertical} label="Move" {...attributes} {...listeners} />
        {isCommitLine(line) ? <CommitCells {...props} line={line} /> : <OtherCells {...props} line={line} />}
      </div>
      {snag && <SnagMark snag={snag} />}
      {message !== null && isCommitLine(line) && (
        <textarea
          className="input message-field mono"
          aria-label="Message"
          value={message}
          onChange={({ target }) => edits.change({ ...line, typed: { ...line.typed, [line.step]: target.value } })}
        />
      )}
    </>
  )
})

export const TodoRow = memo(function TodoRow(props: Props) {
  const { line, isLeftOut, isSelected, edits } = props
  const id = idOf(line)
  const { attributes, listeners, setNodeRef, transform, transition, isDragging } = useSortable({ id })
  const onKeyDown = (event: KeyboardEvent<HTMLElement>) => {
    const { key, target, currentTarget } = event
    if (target instanceof HTMLTextAreaElement || event.ctrlKey || event.metaKey) return
    const by = { ArrowUp: -1, ArrowDown: 1 }[key]
    const chosen = isCommitLine(line) && stepsOf(line).find((each) => each[0] === key)
    const neighbour = currentTarget[by === 1 ? 'nextElementSibling' : 'previousElementSibling']
    if (by && event.altKey) edits.move(id, by)
    else if (by && !(target instanceof HTMLSelectElement)) neighbour?.querySelector('button')?.focus()
    // Enter would start the rebase, from a command that was only meant to be finished.
    else if (isField(target) && key === 'Enter') currentTarget.querySelector('button')?.focus()
    else if (isField(target)) return
    else if (chosen) edits.change({ ...line, step: chosen })
    else if (key === 'b' || key === 'x') edits.addAfter(id, key === 'b' ? 'break' : 'exec')
    else if (isAdded(line) && /^(d|Delete|Backspace)$/.test(key)) edits.remove(id)
    else return
    event.preventDefault()
  }
  const focusRow = ({ target, currentTarget }: MouseEvent<HTMLElement>) => {
    if (!(target as Element).closest('button, select, input, textarea')) currentTarget.querySelector('button')?.focus()
  }
  const classes = ['todo-row', `step-${line.step}`, isDragging && 'dragged', isLeftOut && 'left-out']
  return (
    <li
      ref={setNodeRef}
      className={classes.filter(Boolean).join(' ')}
      data-line={id}
      aria-label={nameOf(line)}
      aria-current={isSelected}
      style={{ translate: `0 ${transform?.y ?? 0}px`, transition: transition?.replace('transform', 'translate') }}
      onKeyDown={onKeyDown}
      onFocus={() => edits.select(id)}
      onClick={focusRow}
    >
      <RowContent {...props} {...{ attributes, listeners }} />
    </li>
  )
})
