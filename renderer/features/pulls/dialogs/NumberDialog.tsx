import { useState } from 'react'
import { pullSourceSchema, type RefFolder } from '../../../../shared/features/pulls/refs'
import { nameOnRemote } from '../../../../shared/features/refs/listing'
import type { RemoteOverview } from '../../../../shared/ipc/remotes'
import { ProblemError } from '../../../../shared/util/problem'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { RadioField, TextField } from '../../../ui/Field'
import { currentListing } from '../../refs/queries'
import { fetchPullAction } from '../fetching'
import { RemoteField } from './RemoteField'

const HOSTS: Record<RefFolder, [string, string]> = {
  pull: ['GitHub, Gitea or Forgejo', 'refs/pull'],
  'merge-requests': ['GitLab', 'refs/merge-requests'],
  'pull-requests': ['Bitbucket Data Center', 'refs/pull-requests'],
}

function guessesFor({ name: remote, url }: RemoteOverview['remotes'][number]) {
  const branches = currentListing()
    .remoteBranches.filter((branch) => branch.remote === remote)
    .map(nameOnRemote)
  const folder: RefFolder = /gitlab/i.test(url) ? 'merge-requests' : 'pull'
  return {
    remote,
    folder,
    baseBranch: ['main', 'master'].find((name) => branches.includes(name)) ?? branches[0] ?? 'main',
  }
}

function NumberDialog({ remotes }: Pick<RemoteOverview, 'remotes'>) {
  const named = (wanted: string) => guessesFor(remotes.find(({ name }) => name === wanted) ?? remotes[0]!)
  const [form, setForm] = useState(() => named('origin'))
  const [typed, setTyped] = useState('')
  const number = Number(/^\s*[#!]?(\d+)\s*$/.exec(typed)?.[1])
  const source = pullSourceSchema.safeParse({ ...form, number, baseBranch: form.baseBranch.trim() }).data
  return (
    <ActionDialog title="Fetch a pull request" confirm="Fetch" action={fetchPullAction(source ?? null)}>
      <TextField label="Number" inputMode="numeric" value={typed} onChange={setTyped} />
      <RemoteField
        names={remotes.map(({ name }) => name)}
        value={form.remote}
        onChange={(name) => setForm(named(name))}
      />
      <TextField
        label="Into branch"
        value={form.baseBranch}
        onChange={(baseBranch) => setForm({ ...form, baseBranch })}
      />
      <RadioField
        label="Host"
        choices={HOSTS}
        value={form.folder}
        onChange={(folder) => setForm({ ...form, folder })}
      />
    </ActionDialog>
  )
}

export async function askForNumber(): Promise<void> {
  const { remotes } = await api.remoteOverview()
  if (remotes.length === 0) throw new ProblemError('This repository has no remote.', 'Add one first.')
  openDialog(<NumberDialog remotes={remotes} />)
}
