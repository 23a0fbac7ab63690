import { useMemo } from 'react'
import { changedSince, type Direction, type StepPreview } from '../../../shared/model/journal'
import { listOf } from '../../../shared/util/wording'
import { ChangeList } from '../../actions/bar/ChangeList'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { attempt } from '../../data/notices'
import { rowsOfArray } from '../../ui/rows'
import { EntryCommand } from './EntryCommand'
import { confirmStep, closeStep, useStep } from './store'

function Step({ direction, preview }: { direction: Direction; preview: StepPreview }) {
  const { entry, changes, moves, editedSince } = preview
  const [verb, opposite] = direction === 'undo' ? ['Undo', 'Redo'] : ['Redo', 'Undo']
  const overwrites = editedSince.length > 0
  const rows = useMemo(() => rowsOfArray(changes), [changes])
  return (
    <Dialog
      title={`${verb} ${entry.title.toLowerCase()}`}
      confirm={{
        label: overwrites ? `Overwrite and ${direction}` : verb,
        danger: overwrites,
        onConfirm: () => attempt(confirmStep(direction, preview)),
      }}
      onClose={closeStep}
    >
      {entry.commands.length > 0 && (
        <>
          <p className="muted">This {direction === 'undo' ? 'takes' : 'brings'} back what the command did:</p>
          <div className="command-block">
            <EntryCommand entry={entry} />
          </div>
        </>
      )}
      {overwrites && (
        <Callout level="warning">
          {changedSince(entry, direction)}, and would be overwritten: {listOf(editedSince, 8)}. {opposite} brings those
          changes back.
        </Callout>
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

/** The preview of an undo or a redo. */
export function StepDialog() {
  const step = useStep((state) => state.step)
  return step && <Step {...step} />
}
