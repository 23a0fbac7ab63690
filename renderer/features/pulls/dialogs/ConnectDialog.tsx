import { useState } from 'react'
import {
  FORGE_NAMES,
  isUnencrypted,
  projectOfPage,
  webAddressOf,
  type Connected,
  type ForgeKind,
} from '../../../../shared/features/pulls/address'
import type { ConnectChoices } from '../../../../shared/features/pulls/views'
import { ProblemError, describeProblem } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { showView } from '../../../data/views'
import { Callout } from '../../../ui/Callout'
import { TextField } from '../../../ui/Field'
import { Segmented } from '../../../ui/Segmented'
import { REVIEW_VIEW } from '../../review/store'
import { discussion, reloadList } from '../queries'
import { ForgeDialog } from './ForgeDialog'
import { RemoteField } from './RemoteField'

const KINDS = { ask: 'Ask the host', ...FORGE_NAMES }

function ConnectDialog({ remotes, keepsTokens, connected }: ConnectChoices & { connected: Connected | null }) {
  function formFor(remote: string): { remote: string; address: string; kind: ForgeKind | null } {
    if (remote === connected?.remote)
      return { remote, address: webAddressOf(connected.project), kind: connected.project.kind }
    const { address, kind } = remotes.find(({ name }) => name === remote)!
    return { remote, address, kind }
  }
  const names = remotes.map(({ name }) => name)
  const [form, setForm] = useState(() => formFor(names.find((name) => name === connected?.remote) ?? names[0]!))
  const [token, setToken] = useState('')
  const project = projectOfPage(form.address)
  const { problem } = remotes.find(({ name }) => name === form.remote)!

  async function connect() {
    await api.connectForge({ ...form, token: token.trim() })
    showView(REVIEW_VIEW)
    reloadList()
    discussion.refetch()
  }

  return (
    <ForgeDialog title="Connect a remote" confirm="Connect" onConfirm={project && connect}>
      <RemoteField names={names} value={form.remote} onChange={(remote) => [setForm(formFor(remote)), setToken('')]} />
      <TextField
        label="Its page"
        placeholder="https://host/owner/name"
        value={form.address}
        onChange={(address) => setForm({ ...form, address })}
      />
      <div className="option-row with-value">
        Forge
        <Segmented
          label="Forge"
          choices={KINDS}
          value={form.kind ?? 'ask'}
          onChange={(kind) => setForm({ ...form, kind: kind === 'ask' ? null : kind })}
        />
      </div>
      <TextField
        label="Token"
        type="password"
        autoComplete="off"
        placeholder="Empty: ask Git’s credential helper, or gh"
        value={token}
        onChange={setToken}
      />
      {problem && form.address === '' && <Callout level="warning">{describeProblem(problem)}</Callout>}
      {project && (
        <Callout level="note">
          Pathlight will contact <strong>{new URL(project.site).host}</strong> while Review is open, and send the token
          nowhere else.{' '}
          {keepsTokens
            ? 'A pasted token is encrypted with a key from the system’s secret store.'
            : 'This system has no secret store, so a pasted token lasts until you quit.'}
        </Callout>
      )}
      {project && isUnencrypted(project.site) && (
        <Callout level="warning">This address is plain HTTP, so others on the network can read the token.</Callout>
      )}
    </ForgeDialog>
  )
}

export async function askToConnect(): Promise<void> {
  const [choices, { connected }] = await Promise.all([api.connectChoices(), api.pullsView()])
  if (choices.remotes.length === 0) throw new ProblemError('This repository has no remote.', 'Add one first.')
  openDialog(<ConnectDialog {...choices} connected={connected} />)
}
