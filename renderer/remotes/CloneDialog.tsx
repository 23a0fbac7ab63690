import { useState } from 'react'
import { actionOf, type Options } from '../../shared/action'
import { cloneFolderName } from '../../shared/remotes/clone-folder'
import { CheckField, TextField } from '../ui/Field'
import { openDialog } from '../ui/open-dialog'
import { FolderField, findPlaces, fullPath, inside, type Places } from './FolderField'
import { URL_EXAMPLE } from './RemoteForms'
import { SetupDialog } from './SetupDialog'

function CloneDialog({ places }: { places: Places }) {
  const [typedUrl, setUrl] = useState('')
  const [parent, setParent] = useState(places.parent)
  const [typedName, setName] = useState('')
  const [branch, setBranch] = useState('')
  const [depth, setDepth] = useState('')
  const [isPartial, setPartial] = useState(false)
  const [hasSubmodules, setSubmodules] = useState(true)

  // Hosts offer the whole command to copy.
  const url = typedUrl.trim().replace(/^git clone +/, '')
  const name = typedName.trim() || cloneFolderName(url)
  const options: Options = {
    branch: branch.trim() || false,
    depth: depth.trim() || false,
    filter: isPartial && 'blob:none',
    'recurse-submodules': hasSubmodules,
    progress: true,
  }
  const source = /^~[/\\]/.test(url) ? fullPath(url, places) : url
  const action = url && name ? actionOf('clone', options, source, inside(fullPath(parent, places), name)) : null
  return (
    <SetupDialog title="Clone a repository" confirm="Clone" action={action}>
      <TextField label="URL" placeholder={URL_EXAMPLE} spellCheck={false} value={typedUrl} onChange={setUrl} />
      <FolderField label="Into" places={places} value={parent} onChange={setParent} />
      <TextField
        label="Name"
        placeholder={cloneFolderName(url) || 'The folder to make, as in the URL'}
        spellCheck={false}
        value={typedName}
        onChange={setName}
      />
      <TextField
        label="Branch"
        placeholder="The remote’s default"
        spellCheck={false}
        value={branch}
        onChange={setBranch}
      />
      <TextField label="Depth" placeholder="All of the history" inputMode="numeric" value={depth} onChange={setDepth} />
      <CheckField
        label="Download old file contents only when they are needed"
        value={isPartial}
        onChange={setPartial}
      />
      <CheckField label="Clone its submodules too" value={hasSubmodules} onChange={setSubmodules} />
    </SetupDialog>
  )
}

export const showClone = async (): Promise<void> => openDialog(<CloneDialog places={await findPlaces()} />)
