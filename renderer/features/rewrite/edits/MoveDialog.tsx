import { useState } from 'react'
import { actionOf, type Action } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { useQuery } from '../../../data/query/useQuery'
import type { PickedLines } from '../../../diff/props'
import { CheckField } from '../../../ui/Field'
import { PathLabel } from '../../../ui/PathLabel'
import { Segmented } from '../../../ui/Segmented'
import type { CommitRef } from '../../history/commit-ref'
import { linesPart, moveAction, type Part } from './actions'
import { targetsQuery } from './CommitChooser'
import { MessageInput } from './MessageInput'
import { useFilePicker } from './useFilePicker'

const DESTINATIONS = { new: 'A new commit', other: 'Another commit', worktree: 'The working tree' }

interface Props {
  commit: CommitRef
  destination: keyof typeof DESTINATIONS
  /** The files that start ticked. */
  paths?: Bytes[]
  /** In place of files. `noun` names them. */
  picked?: { lines: PickedLines; noun: string }
}

/** Moves files or lines out of a commit. To a new commit, that is a split. */
export function MoveDialog({ commit, paths = [], picked, ...start }: Props) {
  const [destination, setDestination] = useState(start.destination)
  const [message, setMessage] = useState('')
  const [comesFirst, setComesFirst] = useState(false)
  const [target, setTarget] = useState('')
  const { picker, selection } = useFilePicker({ from: commit.parents[0] ?? null, to: commit.oid }, paths)
  const targets = useQuery(targetsQuery, destination === 'other' ? [[]] : null).data ?? []

  function actionFor(part: Part): Action | null {
    if (destination === 'worktree') return moveAction(commit, null, part)
    if (destination === 'other') return target ? moveAction(commit, target, part) : null
    const side = comesFirst ? 'before' : 'after'
    return message.trim() ? { ...actionOf('split'), ...part, commit: commit.oid, message, side } : null
  }
  const part = picked ? linesPart(picked.lines) : selection && { selection }
  const isSplit = destination === 'new'
  return (
    <ActionDialog
      title={`${isSplit ? 'Split' : 'Move changes out of'} ${shortOid(commit.oid)}: ${visible(commit.subject)}`}
      confirm={isSplit ? 'Split' : 'Move'}
      action={part && actionFor(part)}
    >
      <div className="edit-form">
        {picked ? (
          <div className="option-row with-value">
            Move
            <span className="toolbar">
              {picked.noun} of <PathLabel path={picked.lines.comparison.path} />
            </span>
          </div>
        ) : (
          picker
        )}
        <div className="option-row with-value">
          To
          <Segmented label="Destination" value={destination} choices={DESTINATIONS} onChange={setDestination} />
        </div>
        {isSplit && (
          <>
            <MessageInput
              label="Message of the new commit"
              value={message}
              onChange={setMessage}
              isFirst={Boolean(picked)}
            />
            <CheckField label="Put the new commit first" value={comesFirst} onChange={setComesFirst} />
          </>
        )}
        {destination === 'other' && (
          <label className="option-row with-value">
            Commit
            <select className="input" value={target} onChange={(event) => setTarget(event.target.value)}>
              <option value="">Choose one…</option>
              {targets.map(({ oid, subject }) => (
                <option key={oid} value={oid} disabled={oid === commit.oid}>
                  {visible(subject)} ({shortOid(oid)})
                </option>
              ))}
            </select>
          </label>
        )}
        {destination === 'worktree' && <p className="muted beside-label">They stay on disk, as unstaged changes.</p>}
      </div>
    </ActionDialog>
  )
}
