import { attempt } from '../../data/notices'
import { useRun } from '../../actions/state/run'
import './remotes.css'
import {
  ArrowDownToLine,
  ArrowUpFromLine,
  ChevronDown,
  Cloud,
  CloudUpload,
  LoaderCircle,
  RefreshCw,
  X,
  type LucideIcon,
} from 'lucide-react'
import { useMemo } from 'react'
import type { Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { RemoteOverview } from '../../../shared/ipc/remotes'
import type { Branch } from '../../../shared/model/repository'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { ActionButton } from '../../actions/controls/ActionButton'
import { summaryOf, useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { Menu } from '../../actions/menus/Menu'
import { syncActions } from './actions'
import { BackgroundFetchStatus } from './BackgroundFetch'
import { syncChoices } from './menus'
import { ProgressMeter } from './ProgressMeter'
import { showAddRemote } from './RemoteForms'
import { remoteOverview } from './store'

interface Props {
  name: string
  icon: LucideIcon
  action: Action
  title: string
  count?: number
  disabled?: boolean
}

function SyncButton({ name, icon: Icon, action, count, ...rest }: Props) {
  const isRunning = useRun((state) => state.running?.action.verb === action.verb)
  return (
    <ActionButton
      action={action}
      className={count === undefined ? undefined : 'counting'}
      aria-label={count ? `${name}, ${count}` : name}
      aria-busy={isRunning}
      {...rest}
    >
      {isRunning ? <LoaderCircle className="spin" /> : <Icon />}
      <span className="sync-name">{name}</span>{' '}
      {count ? <span className="sync-count">{count > 99 ? '99+' : count}</span> : null}
    </ActionButton>
  )
}

function Transfer() {
  const isRunning = useRun((state) => state.running?.plan.isTransfer)
  const output = useRun((state) => state.output)
  return (
    isRunning && (
      <div className="toolbar transfer">
        <ProgressMeter output={output} />
        <Button small icon={X} label="Cancel the transfer" onClick={() => attempt(api.cancel())} />
      </div>
    )
  )
}

function Buttons({ branch, overview }: { branch: Branch; overview: RemoteOverview }) {
  const { fetch, pull, push, isPublishing } = useMemo(() => syncActions(branch, overview), [branch, overview])
  const { name, commit, ahead, behind } = branch
  const upstream = branch.upstream && visible(branch.upstream)
  // Where pushes go to another remote than pulls come from, the count against the upstream says nothing about them.
  const pushesUpstream = overview.upstreams.some((each) => each.branch === name && each.remote === overview.pushRemote)
  const toPush = pushesUpstream ? `${countOf(ahead, 'commit')} to push to ${upstream}` : 'Push this branch'
  return (
    <div className="sync" role="group" aria-label="Sync">
      <BackgroundFetchStatus isGuarded={overview.guardsLeases} />
      <SyncButton name="Fetch" icon={RefreshCw} action={fetch} title="Fetch what is new, changing none of your files" />
      <SyncButton
        name="Pull"
        icon={ArrowDownToLine}
        action={pull}
        count={behind}
        disabled={!upstream}
        title={upstream ? `${countOf(behind, 'commit')} to pull from ${upstream}` : 'There is no upstream to pull from'}
      />
      <SyncButton
        name={isPublishing ? 'Publish' : 'Push'}
        icon={isPublishing ? CloudUpload : ArrowUpFromLine}
        action={push}
        count={pushesUpstream ? ahead : 0}
        disabled={name === null || commit === null}
        title={isPublishing ? 'Push this branch, and follow it there' : toPush}
      />
      <Menu trigger={<Button icon={ChevronDown} label="Sync options" />} groups={syncChoices} />
      <Transfer />
    </div>
  )
}

export function SyncButtons() {
  const branch = useApp((state) => summaryOf(state)?.branch)
  const overview = remoteOverview.use(({ data }) => data)
  if (!branch || !overview) return null
  if (overview.remotes.length > 0) return <Buttons {...{ branch, overview }} />
  return (
    <Button look="quiet" icon={Cloud} title="Add a remote to fetch from and push to" onClick={showAddRemote}>
      Add a remote…
    </Button>
  )
}
