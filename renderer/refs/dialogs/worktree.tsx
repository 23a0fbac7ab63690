import { actionOf } from '../../../shared/action'
import { ActionDialog } from '../../command/ActionDialog'
import { rootOf, useApp } from '../../frame/store'
import { TextField } from '../../ui/Field'
import { given, headName } from '../actions'
import { RevisionField, Ways } from './fields'
import { useForm } from './useForm'

const CHECKOUTS = {
  new: ['A new branch', ''],
  existing: ['An existing branch', 'It must not be checked out elsewhere.'],
  detached: ['A commit', 'With HEAD detached.'],
} satisfies Record<string, [string, string]>

export function AddWorktreeDialog({ branch = '' }) {
  const root = useApp(rootOf)
  const way: keyof typeof CHECKOUTS = branch ? 'existing' : 'new'
  const [form, field] = useForm({ way: way as keyof typeof CHECKOUTS, name: '', commit: branch, path: '' })
  const [name, commit] = [form.way === 'new' ? form.name.trim() : '', form.commit.trim()]
  const isReady = form.way === 'detached' || (form.way === 'new' ? name : commit) !== ''
  const beside = `${root}-${(name || commit || 'worktree').replace(/[^\p{L}\p{N}._]+/gu, '-')}`
  const options = given({ b: name, detach: form.way === 'detached' })
  const action = isReady ? actionOf('worktree add', options, form.path || beside, ...(commit ? [commit] : [])) : null
  return (
    <ActionDialog title="Add a worktree" confirm="Add" action={action}>
      {form.way === 'new' && <TextField label="Name" placeholder="Of the new branch" {...field('name')} />}
      {form.way === 'existing' ? (
        <RevisionField label="Branch" placeholder="" {...field('commit')} />
      ) : (
        <RevisionField label="Start at" placeholder={headName()} {...field('commit')} />
      )}
      <TextField label="Folder" placeholder={beside} {...field('path')} />
      <h3>Check out</h3>
      <Ways label="Check out" ways={CHECKOUTS} {...field('way')} />
    </ActionDialog>
  )
}

export function MoveWorktreeDialog({ from }: { from: string }) {
  const [{ to }, field] = useForm({ to: from })
  const action = to && to !== from ? actionOf('worktree move', {}, from, to) : null
  return (
    <ActionDialog title="Move the worktree" confirm="Move" action={action}>
      <TextField label="Folder" {...field('to')} />
    </ActionDialog>
  )
}
