import { useState } from 'react'
import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import type { RemoteSummary } from '../../../shared/ipc/remotes'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { CheckField, TextField } from '../../ui/Field'
import { openDialog } from '../../data/dialog'
import { remoteOverview } from './store'

export const URL_EXAMPLE = 'https://host/team/project.git or git@host:team/project.git'

const remotes = () => remoteOverview.get().data?.remotes ?? []

function AddRemote() {
  const [name, setName] = useState(remotes().length === 0 ? 'origin' : '')
  const [url, setUrl] = useState('')
  const words = [name.trim(), url.trim()]
  return (
    <ActionDialog
      title="Add a remote"
      confirm="Add"
      action={words.includes('') ? null : actionOf('remote add', {}, ...words)}
    >
      <TextField label="URL" placeholder={URL_EXAMPLE} spellCheck={false} value={url} onChange={setUrl} />
      <TextField label="Name" placeholder="upstream" spellCheck={false} value={name} onChange={setName} />
    </ActionDialog>
  )
}

function RenameRemote({ from }: { from: string }) {
  const [name, setName] = useState(from)
  const action = ['', from].includes(name.trim()) ? null : actionOf('remote rename', {}, from, name.trim())
  return (
    <ActionDialog title={`Rename the remote ${visible(from)}`} confirm="Rename" action={action}>
      <TextField
        label="New name"
        spellCheck={false}
        value={name}
        onChange={setName}
        onFocus={({ target }) => target.select()}
      />
    </ActionDialog>
  )
}

function EditRemote({ remote }: { remote: RemoteSummary }) {
  // A password in the URL arrives as ***. Saving the URL without it removes the password from the config.
  const [url, setUrl] = useState(remote.url.replace('***@', ''))
  const [push, setPush] = useState(false)
  const isNew = !['', push ? remote.pushUrl : remote.url].includes(url.trim())
  const action = isNew ? actionOf('remote set-url', push ? { push } : {}, remote.name, url.trim()) : null
  return (
    <ActionDialog title={`Change the URL of ${visible(remote.name)}`} confirm="Change" action={action}>
      <TextField label="URL" placeholder={URL_EXAMPLE} spellCheck={false} value={url} onChange={setUrl} />
      <CheckField label="Use it only for pushes" value={push} onChange={setPush} />
      {remote.pushUrl !== null && <p className="muted selectable">Pushes now go to {visible(remote.pushUrl)}</p>}
    </ActionDialog>
  )
}

export const showAddRemote = (): void => openDialog(<AddRemote />)

export const showRenameRemote = (name: string): void => openDialog(<RenameRemote from={name} />)

export function showEditRemote(name: string): void {
  const remote = remotes().find((each) => each.name === name)
  if (remote) openDialog(<EditRemote remote={remote} />)
}

export function showRemoveRemote(name: string): void {
  openDialog(
    <ActionDialog
      title={`Remove the remote ${visible(name)}`}
      confirm="Remove"
      action={actionOf('remote remove', {}, name)}
    >
      <p>
        This repository forgets {visible(name)} and its remote-tracking branches. Your own branches stay, and nothing
        changes on the server.
      </p>
    </ActionDialog>,
  )
}
