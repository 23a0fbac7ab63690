import './explain.css'
import { useCallback } from 'react'
import type { Action } from '../../shared/action'
import type { Fix } from '../../shared/explain/errors'
import type { Offer } from '../../shared/plan'
import { api } from '../api'
import { takeOffer } from '../command/perform'
import { release, useCommand } from '../command/store'
import { attempt, clearNotices, summaryOf, useApp } from '../frame/store'
import { NewBranchDialog } from '../refs/dialogs/branch'
import { showView } from '../refs/navigate'
import { showAddRemote } from '../remotes/RemoteForms'
import { showUpstream } from '../remotes/UpstreamDialog'
import { Button } from '../ui/Button'
import { CommandText } from '../ui/CommandText'
import { closeDialog, openDialog } from '../ui/open-dialog'
import { useStable } from '../ui/steady'
import { useAnswer } from '../ui/useAnswer'
import { useQuietAnswer } from './useQuietAnswer'

async function apply(fix: Fix, failed: Action | null): Promise<void> {
  clearNotices()
  closeDialog()
  if ('action' in fix) return takeOffer(fix)
  if (fix.opens === 'refresh') return api.refresh()
  if (fix.opens === 'identity') return useCommand.setState({ question: { kind: 'identity', then: failed } })
  if (fix.opens === 'upstream') return showUpstream(summaryOf(useApp.getState())?.branch.name ?? 'HEAD')
  if (fix.opens === 'add-remote') return showAddRemote()
  if (fix.opens === 'new-branch') return openDialog(<NewBranchDialog />)
  release()
  showView('changes')
}

function FixButton({ fix, failed }: { fix: Fix; failed: Action | null }) {
  const shell = useApp((state) => state.settings.shell)
  const { value: text } = useAnswer(
    useCallback(async () => 'action' in fix && api.planText(fix.action, shell), [fix, shell]),
  )
  return (
    <div className="toolbar">
      <Button small onClick={() => attempt(apply(fix, failed))}>
        {fix.label}
      </Button>
      {text && (
        <span className="truncate">
          <CommandText text={text} />
        </span>
      )}
    </div>
  )
}

interface Props {
  /** A refusal, or the output of a run. */
  text: string
  action: Action | null
  hasRun?: boolean
  /** The plan's own ways out, which know more than the text does. */
  offers?: Offer[]
  withoutFixes?: boolean
}

/** What a common error means, with a button for each way to fix it. */
export function ErrorHelp({ text, action, hasRun = false, offers = [], withoutFixes }: Props) {
  const failed = useStable(action)
  const { value, isFresh } = useQuietAnswer(
    useCallback(() => api.diagnose(text, hasRun, failed), [text, hasRun, failed]),
  )
  if (!value || !isFresh) return null
  const fixes = offers.length > 0 || withoutFixes ? [] : value.fixes
  return (
    <div className="error-help" role="group" aria-label="What it means">
      <p>{value.meaning}</p>
      {fixes.map((fix) => (
        <FixButton key={fix.label} {...{ fix, failed }} />
      ))}
    </div>
  )
}
