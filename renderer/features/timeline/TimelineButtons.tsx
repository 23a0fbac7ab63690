import { Undo2, Redo2, ScrollText } from 'lucide-react'
import { nextToUndo, nextToRedo } from '../../../shared/model/journal'
import { useCommand, TIMELINE_DRAWER, toggleDrawer } from '../../actions/state/store'
import { useRun } from '../../actions/state/run'
import { Button } from '../../ui/Button'
import { shortcut } from '../../data/app'
import { attempt } from '../../data/notices'
import { useJournal, startStep } from './store'

export function TimelineButtons() {
  const entries = useJournal()
  const isOpen = useCommand((state) => state.drawer === TIMELINE_DRAWER)
  const isRunning = useRun((state) => state.running !== null)
  const [toUndo, toRedo] = [nextToUndo(entries), nextToRedo(entries)]
  return (
    <>
      <Button
        look="quiet"
        icon={Undo2}
        disabled={!toUndo || isRunning}
        title={shortcut('Z')}
        onClick={() => attempt(startStep('undo'))}
      >
        Undo{toUndo && <span className="muted truncate undone">{toUndo.title.toLowerCase()}</span>}
      </Button>
      <Button icon={Redo2} label="Redo" disabled={!toRedo || isRunning} onClick={() => attempt(startStep('redo'))} />
      <Button
        look="quiet"
        icon={ScrollText}
        aria-pressed={isOpen}
        title={shortcut('J')}
        onClick={() => toggleDrawer(TIMELINE_DRAWER)}
      >
        Timeline
      </Button>
    </>
  )
}
