import { useState } from 'react'
import { actionOf } from '../../../../shared/model/action'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { rootOf, useApp, headName } from '../../../data/app'
import { FolderField, fullPath, placesQuery, type Places } from '../../remotes/FolderField'
import { TextField, RadioField } from '../../../ui/Field'
import { useQuery } from '../../../data/query/useQuery'
import { enabledOptions } from '../../../actions/controls/options'
import { RevisionField } from './fields'
import { useForm } from '../../../ui/hooks/useForm'
import { partsOfId } from '../../../../shared/model/repository-id'

const CHECKOUTS = {
  new: ['A new branch', ''],
  existing: ['An existing branch', 'It must not be checked out elsewhere.'],
  detached: ['A commit', 'With HEAD detached.'],
} satisfies Record<string, [string, string]>

/** Expands a leading `~`, as a shell would. Git reads any other relative path from the repository's root. */
const expanded = (path: string, places?: Places) =>
  places && /^~(?=$|[/\\])/.test(path) ? fullPath(path, places) : path

export function AddWorktreeDialog({ branch = '', name: newName = '', start = '' }) {
  const places = useQuery(placesQuery, []).data
  const { root } = partsOfId(useApp(rootOf) ?? '')
  const [way, setWay] = useState<keyof typeof CHECKOUTS>(branch ? 'existing' : 'new')
  const [form, field] = useForm<{ name: string; commit: string; path: string | null }>({
    name: newName,
    commit: branch || start,
    path: null,
  })
  const [name, commit] = [way === 'new' ? form.name.trim() : '', form.commit.trim()]
  const isReady = way === 'detached' || (way === 'new' ? name : commit) !== ''
  const beside = `${root}-${(name || commit || 'worktree').replace(/[^\p{L}\p{N}._]+/gu, '-')}`
  const options = enabledOptions({ b: name, detach: way === 'detached' })
  const path = form.path ?? beside
  const action =
    isReady && path ? actionOf('worktree add', options, expanded(path, places), ...(commit ? [commit] : [])) : null
  return (
    <ActionDialog title="Add a worktree" confirm="Add" action={action}>
      {way === 'new' && <TextField label="Name" placeholder="The name of the new branch" {...field('name')} />}
      {way === 'existing' ? (
        <RevisionField label="Branch" placeholder="" {...field('commit')} />
      ) : (
        <RevisionField label="Start at" placeholder={headName()} {...field('commit')} />
      )}
      {places && <FolderField label="Folder" places={places} {...field('path')} value={path} />}
      <h3>Check out</h3>
      <RadioField label="Check out" choices={CHECKOUTS} value={way} onChange={setWay} />
    </ActionDialog>
  )
}

export function MoveWorktreeDialog({ from }: { from: string }) {
  const places = useQuery(placesQuery, []).data
  const [{ to }, field] = useForm({ to: from })
  const action = to && to !== from ? actionOf('worktree move', {}, from, expanded(to, places)) : null
  return (
    <ActionDialog title="Move the worktree" confirm="Move" action={action}>
      <TextField label="Folder" {...field('to')} />
    </ActionDialog>
  )
}
