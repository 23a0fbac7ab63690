import { useState } from 'react'
import { actionOf, type Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { shortRef } from '../../../shared/model/ref-names'
import { mapRef } from '../../../shared/features/remotes/refspec'
import { api } from '../../data/bridge'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { openDialog } from '../../data/dialog'
import { remoteOverview } from './store'

function currentUpstream(branch: string): string {
  const { remotes = [], upstreams = [], ambiguousNames = [] } = remoteOverview.get().data ?? {}
  const upstream = upstreams.find((each) => each.branch === branch)
  const remote = remotes.find(({ name }) => name === upstream?.remote)
  const ref = (upstream && remote && mapRef(remote.fetch, upstream.ref)?.ref) ?? ''
  return ambiguousNames.includes(shortRef(ref)) ? ref : shortRef(ref)
}

function UpstreamDialog({ branch, current, choices }: { branch: string; current: string; choices: string[] }) {
  const [chosen, setChosen] = useState(current || (choices.find((name) => name.endsWith(`/${branch}`)) ?? ''))
  const options: Options = chosen === '' ? { 'unset-upstream': true } : { 'set-upstream-to': chosen }
  const action = chosen === current ? null : actionOf('branch', options, branch)
  return (
    <ActionDialog title={`The upstream of ${visible(branch)}`} confirm="Set" action={action}>
      <p className="muted">The branch that it pulls from, and is counted ahead of and behind.</p>
      <label className="option-row with-value">
        Upstream
        <select className="input" value={chosen} onChange={({ target }) => setChosen(target.value)}>
          <option value="">None</option>
          {current !== '' && !choices.includes(current) && <option value={current}>{visible(current)} (gone)</option>}
          {choices.map((name) => (
            <option key={name} value={name}>
              {visible(name)}
            </option>
          ))}
        </select>
      </label>
    </ActionDialog>
  )
}

export async function showUpstream(branch: string): Promise<void> {
  openDialog(<UpstreamDialog branch={branch} current={currentUpstream(branch)} choices={await api.upstreamChoices()} />)
}
