import { useState } from 'react'
import { actionOf } from '../../shared/action'
import { TextField } from '../ui/Field'
import { openDialog } from '../ui/open-dialog'
import { FolderField, findPlaces, fullPath, inside, type Places } from './FolderField'
import { SetupDialog } from './SetupDialog'

function InitDialog({ places }: { places: Places }) {
  const [folder, setFolder] = useState(inside(places.parent, ''))
  const [branch, setBranch] = useState('')
  // The folder that it starts from holds other repositories, and is not meant to become one.
  const isChosen = !['', inside(places.parent, '')].includes(folder.trim())
  const action = isChosen
    ? actionOf('init', { 'initial-branch': branch.trim() || false }, fullPath(folder, places))
    : null
  return (
    <SetupDialog title="Create a repository" confirm="Create" action={action}>
      <p className="muted">Name a new folder, or choose one that has your files already.</p>
      <FolderField label="Folder" places={places} value={folder} onChange={setFolder} />
      <TextField
        label="First branch"
        placeholder="Git’s default"
        spellCheck={false}
        value={branch}
        onChange={setBranch}
      />
    </SetupDialog>
  )
}

export const showInit = async (): Promise<void> => openDialog(<InitDialog places={await findPlaces()} />)
