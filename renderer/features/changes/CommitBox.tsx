import { useLayoutEffect, useMemo } from 'react'
import { NO_PATHS, type Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { shortcut, summaryOf, useApp } from '../../data/app'
import { ActionButton } from '../../actions/controls/ActionButton'
import { useActionPreview } from '../../actions/state/useActionPreview'
import { CheckField } from '../../ui/Field'
import { setAmending, setMessage, useMessage, suggestMessage } from './message'
import { useListed } from './queries'

const MAX_SUBJECT_LENGTH = 72

export function CommitBox() {
  const { branch, operation, preparedMessage, stagedFiles = 0 } = useApp(summaryOf) ?? {}
  const { message, isAmending, isLoaded, restored } = useMessage()
  const hidden = useListed((listed) =>
    listed ? stagedFiles - (listed.sections.find(({ section }) => section === 'staged')?.shown ?? 0) : 0,
  )
  useLayoutEffect(() => {
    if (isLoaded && preparedMessage !== undefined) suggestMessage(preparedMessage)
  }, [isLoaded, preparedMessage])

  const action = useMemo(
    (): Action => ({ verb: 'commit', options: { amend: isAmending, message: message.trimEnd() }, selection: NO_PATHS }),
    [message, isAmending],
  )
  const preview = useActionPreview(action, { onAnyFocus: true })
  const subjectLength = [...message.split('\n', 1)[0]!].length
  const hasContent = stagedFiles > 0 || isAmending || operation === 'merge'

  return (
    <div className={message === '' ? 'commit-box unwritten' : 'commit-box'}>
      <textarea
        id="commit-message"
        data-home
        data-restored={message === restored}
        className="input"
        aria-label="Commit message"
        placeholder="Commit message"
        value={message}
        onChange={({ target }) => setMessage(target.value)}
        onFocus={preview.onFocus}
        onBlur={preview.onBlur}
      />
      <div className="toolbar">
        <CheckField label="Amend" value={isAmending} disabled={!branch?.commit} onChange={setAmending} />
        {subjectLength > MAX_SUBJECT_LENGTH && <span className="badge">Long subject: {subjectLength}</span>}
        {hidden > 0 && <span className="badge warning">{hidden} staged, not shown</span>}
        <span className="spacer" />
        <ActionButton
          look="primary"
          className="commit-button"
          action={action}
          title={shortcut('Enter')}
          disabled={message.trim() === '' || !hasContent}
        >
          <span className="truncate">
            {isAmending ? 'Amend' : 'Commit'}
            <span className="commit-target">
              {isAmending ? ' the last commit' : ` to ${visible(branch?.name ?? 'HEAD')}`}
            </span>
          </span>
        </ActionButton>
      </div>
    </div>
  )
}
