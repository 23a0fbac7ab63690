import { useMemo } from 'react'
import { changedSince, type Direction, type StepPreview } from '../../../../shared/model/journal'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { ChangeList } from '../../../actions/bar/ChangeList'
import { Callout } from '../../../ui/Callout'
import { Dialog } from '../../../ui/Dialog'
import { attempt } from '../../../data/notices'
import { rowsOfArray } from '../../../ui/rows'
import { EntryCommand } from '../entries/EntryCommand'
import { closeStep, oppositeOf, STEP_LABELS, takeStep, useStep } from './step'

function Step({ direction, preview }: { direction: Direction; preview: StepPreview }) {
  const { entry, changes, moves, editedSince, risks, notes } = preview
  const [verb, opposite] = [STEP_LABELS[direction], STEP_LABELS[oppositeOf(direction)]]
  const overwrites = editedSince.length > 0
  const rows = useMemo(() => rowsOfArray(changes), [changes])
  return (
    <Dialog
      title={`${verb} ${entry.title.toLowerCase()}`}
      confirm={{
        label: overwrites ? `Overwrite and ${direction}` : `${verb} anyway`,
        danger: true,
        onConfirm: () => attempt(takeStep(direction, entry.id, [...editedSince, ...risks])),
      }}
      onClose={closeStep}
    >
      {risks.map((risk) => (
        <Callout key={risk} level="warning">
          {visible(risk)}
        </Callout>
      ))}
      {overwrites && (
        <Callout level="warning">
          {changedSince(entry, direction)}, and would be overwritten: {listOf(editedSince, 8)}. {opposite} brings those
          changes back.
        </Callout>
      )}
      {notes.map((note) => (
        <Callout key={note} level="note">
          {visible(note)}
        </Callout>
      ))}
      {entry.commands.length > 0 && (
        <>
          <p className="muted">This {direction === 'undo' ? 'takes' : 'brings'} back what the command did:</p>
          <div className="command-block">
            <EntryCommand entry={entry} />
          </div>
        </>
      )}
      {moves.map((move) => (
        <p key={move}>{move}.</p>
      ))}
      {changes.length > 0 && (
        <div className="step-changes" style={{ height: 34 + Math.min(changes.length, 8) * 24 }}>
          <ChangeList rows={rows} />
        </div>
      )}
    </Dialog>
  )
}

/** Asks before an undo or a redo that would overwrite edits, or that has another risk. */
export function StepDialog() {
  const question = useStep((state) => state.question)
  return question && <Step {...question} />
}
