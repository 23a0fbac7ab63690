import { actionOf } from '../../../../shared/model/action'
import { cloneFolderName } from '../../../../shared/features/remotes/clone-folder'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { enabledOptions } from '../../../actions/controls/options'
import { TextField } from '../../../ui/Field'
import { useForm } from '../../../ui/hooks/useForm'

export function AddSubmoduleDialog() {
  const [form, field] = useForm<{ url: string; branch: string; folder: string | null }>({
    url: '',
    branch: '',
    folder: null,
  })
  const url = form.url.trim()
  const folder = form.folder ?? (url && cloneFolderName(url))
  const action =
    url && folder ? actionOf('add-submodule', enabledOptions({ branch: form.branch.trim() }), url, folder) : null
  return (
    <ActionDialog title="Add a submodule" confirm="Add" action={action}>
      <TextField label="URL" placeholder="https://example.com/team/library.git" spellCheck={false} {...field('url')} />
      <TextField label="Folder" placeholder="From the top of the working tree" {...field('folder')} value={folder} />
      <TextField label="Branch" placeholder="Its default branch" {...field('branch')} />
    </ActionDialog>
  )
}
