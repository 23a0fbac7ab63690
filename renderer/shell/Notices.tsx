import { X } from 'lucide-react'
import { visible } from '../../shared/util/bytes'
import { describeProblem } from '../../shared/util/problem'
import { useNotices, attempt, dismiss, type Notice } from '../data/notices'
import { Callout } from '../ui/Callout'
import { Button } from '../ui/Button'
import { ErrorHelp } from '../actions/controls/ErrorHelp'

function Buttons({ id, buttons, details, nextStep }: Notice) {
  const isBrief = buttons?.length === 1 && !details?.length && !nextStep
  const press = (run: () => unknown) => {
    dismiss(id)
    attempt(Promise.resolve(run()))
  }
  return (
    buttons && (
      <div className={isBrief ? 'notice-action' : 'toolbar notice-actions'}>
        {buttons.map(({ label, run }) => (
          <Button key={label} small onClick={() => press(run)}>
            {label}
          </Button>
        ))}
      </div>
    )
  )
}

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
            {notice.details?.map((detail) => (
              <p key={detail}>{visible(detail)}</p>
            ))}
            {notice.refused && <ErrorHelp text={notice.message} action={notice.refused} />}
            <Buttons {...notice} />
          </Callout>
        </div>
      ))}
    </div>
  )
}
