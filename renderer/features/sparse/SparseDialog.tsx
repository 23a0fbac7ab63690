import './sparse.css'
import { useMemo, useState } from 'react'
import { Cone, type SparseSetup } from '../../../shared/features/sparse/cone'
import { actionOf } from '../../../shared/model/action'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { PlannedFiles } from '../../actions/controls/PlannedFiles'
import { api } from '../../data/bridge'
import { openDialog } from '../../data/dialog'
import { CheckField, TextField } from '../../ui/Field'
import { FolderTree } from './FolderTree'

function SparseDialog({ setup: { mode, folders, ...setup } }: { setup: SparseSetup }) {
  // A checkout that is not sparse yet starts with nothing picked: people want a few folders of many.
  const [picked, setPicked] = useState(setup.picked)
  const [isOff, setOff] = useState(false)
  const [filter, setFilter] = useState('')
  const cone = useMemo(() => new Cone(picked), [picked])
  const isUntouched = picked === setup.picked && mode !== 'cone' && !isOff
  const action = isUntouched ? null : { ...actionOf('pick-folders'), folders: isOff ? null : cone.folders }
  return (
    <ActionDialog title="Sparse checkout" confirm={isOff ? 'Turn off' : 'Check out'} action={action} wide>
      <TextField
        label="Find"
        placeholder="A part of a folder’s path"
        value={filter}
        onChange={setFilter}
        disabled={isOff}
      />
      <div className="pane folder-tree" inert={isOff}>
        <FolderTree
          {...{ folders, cone }}
          filter={filter.trim()}
          onToggle={(folder) => setPicked(cone.toggle(folder, folders))}
        />
      </div>
      {mode !== 'off' && (
        <div>
          <CheckField label="Turn it off, and check out every file" value={isOff} onChange={setOff} />
        </div>
      )}
      <PlannedFiles action={action} hint="Tick the folders to keep. Files at the top always stay." />
    </ActionDialog>
  )
}

export const showSparseCheckout = async (): Promise<void> =>
  openDialog(<SparseDialog setup={await api.sparseSetup()} />)
