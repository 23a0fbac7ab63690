import { useState } from 'react'
import { actionOf, type Action } from '../../../shared/model/action'
import { TextField } from '../../ui/Field'
import { api } from '../../data/bridge'
import { openDialog } from '../../data/dialog'
import { FolderField, findPlaces, fullPath, inside } from './FolderField'
import { SetupDialog, type SetupProps } from './SetupDialog'

function InitDialog({ places, typed, configured }: SetupProps & { configured: string | null }) {
  const [folder, setFolder] = useState(typed?.operands?.[0] ?? inside(places.parent, ''))
  // With nothing configured Git would take master, where hosts and guides now expect main.
  const [branch, setBranch] = useState(String(typed?.options['initial-branch'] ?? (configured ? '' : 'main')))
  // The folder that it starts from holds other repositories, and is not meant to become one.
  const isChosen = !['', inside(places.parent, '')].includes(folder.trim())
  const action = isChosen
    ? actionOf('init', { ...typed?.options, 'initial-branch': branch.trim() || false }, fullPath(folder, places))
    : null
  return (
    <SetupDialog title="Create a repository" confirm="Create" action={action}>
      <p className="muted">Name a new folder, or choose one that has your files already.</p>
      <FolderField label="Folder" places={places} value={folder} onChange={setFolder} />
      <TextField
        label="First branch"
        placeholder={configured ?? 'Git’s default'}
        spellCheck={false}
        value={branch}
        onChange={setBranch}
      />
    </SetupDialog>
  )
}

export const showInit = async (typed?: Action): Promise<void> =>
  openDialog(<InitDialog places={await findPlaces()} configured={await api.defaultBranch()} typed={typed} />)
