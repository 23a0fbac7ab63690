import { X } from 'lucide-react'
import { visible } from '../../shared/util/bytes'
import { describeProblem } from '../../shared/util/problem'
import { useNotices, dismiss } from '../data/notices'
import { Callout } from '../ui/Callout'
import { Button } from '../ui/Button'
import { ErrorHelp } from '../actions/controls/ErrorHelp'
import { reloadWindow } from './errors/reload'

export function Notices() {
  const notices = useNotices((state) => state.notices)
  return (
    <div className="notices">
      {notices.map((notice) => (
        <div key={notice.id} className="notice">
          <Callout
            level={notice.level}
            actions={<Button small icon={X} label="Dismiss" onClick={() => dismiss(notice.id)} />}
          >
            {visible(describeProblem(notice), '\n')}
            {notice.refused && <ErrorHelp text={notice.message} action={notice.refused} />}
            {notice.offersReload && (
              <div className="notice-actions">
                <Button small onClick={reloadWindow}>
                  Reload the window
                </Button>
              </div>
            )}
          </Callout>
        </div>
      ))}
    </div>
  )
}
