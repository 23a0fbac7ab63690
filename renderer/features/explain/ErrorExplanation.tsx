import { clearNotices } from '../../data/notices'
import { showView, HOME_VIEW } from '../../data/views'
import type { ErrorHelpProps } from '../../actions/slots'
import { useQuery } from '../../data/query/useQuery'
import { diagnosisQuery } from './queries'
import './explain.css'
import type { Action } from '../../../shared/model/action'
import type { Fix } from '../../../shared/features/explain/errors'
import { api } from '../../data/bridge'
import { Offers } from '../../actions/bar/Offers'
import { takeOffer } from '../../actions/state/perform'
import { useCommand, resetCommandBar } from '../../actions/state/store'
import { summaryOf, useApp } from '../../data/app'
import { WithTerms } from '../../ui/Terms'
import { NewBranchDialog } from '../refs/dialogs/branch'
import { showAddRemote } from '../remotes/RemoteForms'
import { showUpstream } from '../remotes/UpstreamDialog'
import { closeDialog, openDialog } from '../../data/dialog'

async function apply(fix: Fix, failed: Action | null): Promise<void> {
  clearNotices()
  closeDialog()
  if ('action' in fix) return takeOffer(fix)
  if (fix.opens === 'refresh') return api.refresh()
  if (fix.opens === 'identity') return useCommand.setState({ question: { kind: 'identity', then: failed } })
  if (fix.opens === 'upstream') return showUpstream(summaryOf(useApp.getState())?.branch.name ?? 'HEAD')
  if (fix.opens === 'add-remote') return showAddRemote()
  if (fix.opens === 'new-branch') return openDialog(<NewBranchDialog />)
  resetCommandBar()
  showView(HOME_VIEW)
}

interface Props extends ErrorHelpProps {
  hasRun?: boolean
  withoutFixes?: boolean
}

/** What a common error means, with a button for each way to fix it. */
export function ErrorExplanation({ text, action, hasRun = false, offers = [], withoutFixes }: Props) {
  const { data: diagnosis, isCurrent } = useQuery(diagnosisQuery, [text, hasRun, action])
  if (!diagnosis || !isCurrent) return null
  const fixes = offers.length > 0 || withoutFixes ? [] : diagnosis.fixes
  return (
    <div className="error-help" role="group" aria-label="What it means">
      <p>
        <WithTerms text={diagnosis.meaning} />
      </p>
      <Offers offers={fixes} take={(fix) => apply(fix, action)} />
    </div>
  )
}
