import { useMemo } from 'react'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { shortcut } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { leave, save, saveAction } from './finish'
import { useUnsavedEdit, type EditSession } from './store'

/** In the header of the file that is being edited. */
export function EditTools({ session: { path } }: { session: EditSession }) {
  const edit = useUnsavedEdit(path)
  const preview = useActionPreview(useMemo(() => (edit ? saveAction(path, edit) : null), [path, edit]))
  return (
    <>
      {edit && <span className="badge warning">Not saved</span>}
      <Button small title="Escape" onClick={() => leave(path)}>
        Cancel
      </Button>
      <Button small look="primary" title={shortcut('S')} {...preview} onClick={() => save(path)}>
        Save
      </Button>
    </>
  )
}
