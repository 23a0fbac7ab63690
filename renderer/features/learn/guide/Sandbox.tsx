import { CloudUpload } from 'lucide-react'
import { Button } from '../../../ui/Button'
import { pushAsTeammate } from '../actions'
import { LiveGraphs } from './LessonGraphs'

export function Sandbox() {
  return (
    <div className="guide-step">
      <LiveGraphs />
      <Button icon={CloudUpload} data-home onClick={pushAsTeammate}>
        Let a teammate push to main
      </Button>
    </div>
  )
}
