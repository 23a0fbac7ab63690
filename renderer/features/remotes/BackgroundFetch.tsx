import { CloudAlert, CloudCheck, CloudDownload } from 'lucide-react'
import { useState } from 'react'
import { commandAction } from '../../../shared/model/action'
import { describeProblem } from '../../../shared/util/problem'
import { formatTime } from '../../../shared/util/time'
import { CommandText } from '../../actions/command-text/CommandText'
import { perform } from '../../actions/state/perform'
import { useApp } from '../../data/app'
import { closeDialog, openDialog } from '../../data/dialog'
import { attempt } from '../../data/notices'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { CheckField } from '../../ui/Field'
import { INTERVAL_MINUTES, fetchesInBackground, setBackgroundFetch, useBackgroundFetch } from './background-fetch'
import { remoteOverview } from './store'

const GUARD_COMMAND = ['git', 'config', 'push.useForceIfIncludes', 'true']

function useStatus(): string {
  const { workedAt, problem } = useBackgroundFetch()
  const worked = workedAt === null ? null : formatTime(workedAt / 1000)
  if (problem)
    return `Background fetch failed. ${describeProblem(problem)}${worked ? ` It last worked on ${worked}.` : ''}`
  return worked ? `Fetched in the background on ${worked}.` : 'Background fetch is about to start.'
}

function BackgroundFetchDialog() {
  const wasOn = useApp(fetchesInBackground)
  const isGuarded = remoteOverview.use(({ data }) => data?.guardsLeases ?? false)
  const [isOn, setOn] = useState(true)
  const [guards, setGuards] = useState(true)
  const [status, hasFailed] = [useStatus(), useBackgroundFetch(({ problem }) => problem !== null)]
  const save = async () => {
    closeDialog()
    setBackgroundFetch(isOn)
    if (isOn && guards && !isGuarded) await perform(commandAction([{ argv: GUARD_COMMAND }]))
  }
  const label = !isOn ? 'Turn off' : wasOn ? 'Fetch now' : 'Turn on'
  return (
    <Dialog title="Background fetch" confirm={{ label, onConfirm: () => attempt(save()) }} onClose={closeDialog}>
      {wasOn && <Callout level={hasFailed ? 'warning' : 'note'}>{status}</Callout>}
      <div>
        <CheckField
          label={`Fetch every ${INTERVAL_MINUTES} minutes while this repository is shown`}
          value={isOn}
          onChange={setOn}
        />
        <p className="muted setting-help">
          It moves only remote-tracking branches, never asks for a password, and gives way to whatever you run.
        </p>
      </div>
      {isOn && !isGuarded && (
        <div>
          <CheckField label="Keep --force-with-lease safe in a terminal" value={guards} onChange={setGuards} />
          <p className="muted setting-help">
            After a fetch, a lease no longer protects commits that you have not seen. This runs{' '}
            <CommandText text={GUARD_COMMAND.join(' ')} /> so that it does. Without it, the branches that you have
            locally are left out of the fetch.
          </p>
        </div>
      )}
    </Dialog>
  )
}

export const showBackgroundFetch = (): void => openDialog(<BackgroundFetchDialog />)

/** A quiet mark beside Fetch. A failure changes its shape, and brings no notice. */
export function BackgroundFetchStatus({ isGuarded }: { isGuarded: boolean }) {
  const isOn = useApp(fetchesInBackground)
  const { problem, workedAt } = useBackgroundFetch()
  const status = useStatus() + (isGuarded ? '' : ' The branches that you have locally are left out.')
  const icon = problem ? CloudAlert : workedAt ? CloudCheck : CloudDownload
  return (
    isOn && (
      <Button
        icon={icon}
        label={status}
        className={problem ? 'fetch-failed' : undefined}
        onClick={showBackgroundFetch}
      />
    )
  )
}
