import { Wrench } from 'lucide-react'
import { BODY_WIDTH } from '../../../../shared/features/changes/message'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { shortcut, summaryOf, useApp } from '../../../data/app'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { CheckField } from '../../../ui/Field'
import { fixUpChosenCommit } from '../../rewrite/edits/choose'
import { setAmending, useMessage } from '../message'
import { useListed } from '../queries'
import { AmendedFiles } from './AmendedFiles'
import { useBox, type Box } from './box'
import { messageField } from './field'
import { allowHook, useIsHookAllowed } from './hook'
import { MessageField } from './MessageField'
import { MessageMenus } from './MessageMenus'
import { submit } from './submit'

/** What the commit will have, or lack, that the field does not show. */
function Notes({ box }: { box: Box }) {
  const { draft, signsOff, skipsHooks } = useMessage()
  const staged = useApp((state) => summaryOf(state)?.stagedFiles ?? 0)
  const hidden = useListed((listed) =>
    listed ? staged - (listed.sections.find(({ section }) => section === 'staged')?.shown ?? 0) : 0,
  )
  const offersHook = !useIsHookAllowed() && box.hookKey !== null && box.isUntouched && !box.isAmending
  const startFromHook = () => {
    allowHook(true)
    messageField().focus()
  }
  const subjectLength = [...box.subject].length
  return (
    <div className="commit-notes">
      {hidden > 0 && <span className="badge warning">{hidden} staged, not shown</span>}
      {skipsHooks && <span className="badge warning">Skips hooks</span>}
      {signsOff && <span className="badge">Signed off</span>}
      {box.signs !== box.setup.signs && <span className="badge">{box.signs ? 'Signed' : 'Not signed'}</span>}
      {subjectLength > BODY_WIDTH && <span className="badge">Long subject: {subjectLength}</span>}
      {box.commentLines > 0 && <span className="badge">{countOf(box.commentLines, 'comment line')} left out</span>}
      {box.isPrepared && draft && <span className="badge">Your draft comes back after this</span>}
      {box.setup.problem && <span className="muted">{box.setup.problem}</span>}
      {offersHook && (
        <Button
          small
          title="Runs this repository’s hook now, and whenever you begin a message here"
          onClick={startFromHook}
        >
          Start from prepare-commit-msg
        </Button>
      )}
    </div>
  )
}

function CommitButton({ box: { action, obstacle, isAmending, continuing } }: { box: Box }) {
  const branch = useApp((state) => summaryOf(state)?.branch.name)
  const preview = useActionPreview(obstacle ? null : action)
  const target =
    action === continuing ? ' and continue' : isAmending ? ' the last commit' : ` to ${visible(branch ?? 'HEAD')}`
  return (
    <Button
      look="primary"
      className="commit-button"
      {...preview}
      title={obstacle ?? shortcut('Enter')}
      disabled={obstacle !== null}
      onClick={() => attempt(submit())}
    >
      <span className="truncate">
        {isAmending ? 'Amend' : 'Commit'}
        <span className="commit-target">{target}</span>
      </span>
    </Button>
  )
}

export function CommitBox() {
  const box = useBox()
  const hasCommit = useApp((state) => Boolean(summaryOf(state)?.branch.commit))
  const canFixUp =
    useApp((state) => Boolean(summaryOf(state)?.stagedFiles) && !summaryOf(state)?.operation) && hasCommit
  if (!box) return null
  const isUnwritten = !box.isAmending && (box.text === '' || (box.isUntouched && !box.isPrepared))
  const canAmend = hasCommit && !(box.isPrepared && box.continuing)
  return (
    <div className={isUnwritten ? 'commit-box unwritten' : 'commit-box'}>
      {box.isAmending && <AmendedFiles />}
      <MessageField box={box} />
      <Notes box={box} />
      <div className="toolbar">
        <CheckField label="Amend" value={box.isAmending} disabled={!canAmend} onChange={setAmending} />
        <MessageMenus box={box} />
        {canFixUp && (
          <Button
            small
            icon={Wrench}
            label="Fix up an earlier commit"
            title={`Put the staged changes into an earlier commit (${shortcut('U')})`}
            onClick={fixUpChosenCommit}
          />
        )}
        <span className="spacer" />
        <CommitButton box={box} />
      </div>
    </div>
  )
}
