import { Undo2, Redo2, ScrollText } from 'lucide-react'
import { nextToUndo, nextToRedo } from '../../../shared/model/journal'
import { useRun } from '../../actions/state/run'
import { Button } from '../../ui/Button'
import { shortcut } from '../../data/app'
import { useIsViewShown } from '../../data/views'
import { useJournal } from './queries'
import { TIMELINE_VIEW, toggleTimeline } from './store'
import { StepButton } from './undo/StepButton'

export function TimelineButtons() {
  const entries = useJournal()
  const isShown = useIsViewShown(TIMELINE_VIEW)
  const isRunning = useRun((state) => state.running !== null)
  const [toUndo, toRedo] = [nextToUndo(entries), nextToRedo(entries)]
  return (
    <>
      <StepButton
        direction="undo"
        className="undo-button"
        look="quiet"
        icon={Undo2}
        disabled={!toUndo || isRunning}
        title={`${toUndo ? `Undo: ${toUndo.title}` : 'Undo'} (${shortcut('Z')})`}
      >
        Undo{toUndo && <span className="muted truncate undone">{toUndo.title.toLowerCase()}</span>}
      </StepButton>
      <StepButton direction="redo" icon={Redo2} label="Redo" disabled={!toRedo || isRunning} />
      <Button look="quiet" icon={ScrollText} aria-pressed={isShown} title={shortcut('J')} onClick={toggleTimeline}>
        Timeline
      </Button>
    </>
  )
}
