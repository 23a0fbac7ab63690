import { actionOf } from '../../../../shared/model/action'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { CheckField, TextField } from '../../../ui/Field'
import { useForm } from '../../../ui/hooks/useForm'
import { enabledOptions } from '../../../actions/controls/options'

export function StashDialog() {
  const [form, field] = useForm({ message: '', 'include-untracked': true, 'keep-index': false })
  return (
    <ActionDialog title="Stash all changes" confirm="Stash" action={actionOf('stash push', enabledOptions(form))}>
      <TextField label="Message" placeholder="Optional" {...field('message')} />
      <div className="form-checks">
        <CheckField label="Include untracked files" {...field('include-untracked')} />
        <CheckField label="Leave what is staged in place" {...field('keep-index')} />
      </div>
    </ActionDialog>
  )
}

export function StashBranchDialog({ stash }: { stash: string }) {
  const [{ name }, field] = useForm({ name: '' })
  const action = name.trim() ? actionOf('stash branch', {}, name.trim(), stash) : null
  return (
    <ActionDialog title={`New branch from ${stash}`} confirm="Create" action={action}>
      <p className="muted">The branch starts where the stash was made, so the stash applies without conflicts.</p>
      <TextField label="Name" {...field('name')} />
    </ActionDialog>
  )
}
