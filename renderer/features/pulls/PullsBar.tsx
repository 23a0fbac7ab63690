import { Ellipsis, GitPullRequest, RefreshCw } from 'lucide-react'
import { webAddressOf } from '../../../shared/features/pulls/address'
import type { PullsView } from '../../../shared/features/pulls/views'
import { visible } from '../../../shared/util/bytes'
import { describeProblem } from '../../../shared/util/problem'
import { formatAge } from '../../../shared/util/time'
import { Menu } from '../../actions/menus/Menu'
import { attempt } from '../../data/notices'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Spinner } from '../../ui/Loading'
import { remoteOverview } from '../remotes/store'
import { barChoices } from './commands'
import { askToConnect } from './dialogs/ConnectDialog'
import { refreshPulls, usePulls } from './queries'

const STEPS = { list: 'Listing', files: 'Reading files', status: 'Reading checks' }

function statusOf({ pulls, progress, time }: PullsView): string {
  if (progress?.total === null) return `${STEPS.list}: ${progress.done} so far`
  const count = `${Object.keys(pulls).length} open`
  if (progress) return `${count} · ${STEPS[progress.step]}: ${progress.done} of ${progress.total}`
  return time === null ? count : `${count} · ${formatAge(time)}`
}

/** Above the inbox's list, in a repository that has a remote. */
export function PullsBar() {
  const view = usePulls()
  const hasRemote = remoteOverview.use(({ data }) => Boolean(data?.remotes.length))
  if (!view || !(hasRemote || view.connected)) return null
  const { connected, progress, problem } = view
  return (
    <div className="pulls-bar" role="group" aria-label="Pull requests">
      <div className="toolbar">
        {progress ? <Spinner /> : <GitPullRequest className="muted" />}
        {connected ? (
          <>
            <span className="truncate" title={webAddressOf(connected.project)}>
              {visible(connected.remote)}
            </span>
            <span className="muted truncate spacer pulls-status">{statusOf(view)}</span>
            <Button small icon={RefreshCw} label="Refresh the pull requests" onClick={() => attempt(refreshPulls())} />
          </>
        ) : (
          <>
            <span className="truncate spacer">Pull requests</span>
            <Button small onClick={() => attempt(askToConnect())}>
              Connect…
            </Button>
          </>
        )}
        <Menu trigger={<Button small icon={Ellipsis} label="More for pull requests" />} groups={barChoices} />
      </div>
      {progress?.total ? (
        <progress aria-label={STEPS[progress.step]} max={progress.total} value={progress.done} />
      ) : null}
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
    </div>
  )
}
