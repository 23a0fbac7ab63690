import './explain.css'
import { useCallback } from 'react'
import type { Action } from '../../../shared/model/action'
import type { Fix } from '../../../shared/features/explain/errors'
import type { Offer } from '../../../shared/model/plan'
import { api } from '../../data/bridge'
import { Offers } from '../../actions/bar/Offers'
import { takeOffer } from '../../actions/state/perform'
import { release, useCommand } from '../../actions/state/store'
import { clearNotices, summaryOf, useApp } from '../../data/app'
import { NewBranchDialog } from '../refs/dialogs/branch'
import { showView } from '../../shell/sidebar-layout'
import { showAddRemote } from '../remotes/RemoteForms'
import { showUpstream } from '../remotes/UpstreamDialog'
import { closeDialog, openDialog } from '../../data/dialog'
import { useStable } from '../../ui/hooks/stable'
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

interface Props {
  /** A refusal, or the output of a run. */
  text: string
  action: Action | null
  hasRun?: boolean
  /** The plan's own options, which know more than the text does. */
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
      <Offers offers={fixes} take={(fix) => apply(fix, failed)} />
    </div>
  )
}
