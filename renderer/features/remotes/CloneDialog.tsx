import { useState } from 'react'
import { actionOf, type Action, type Options } from '../../../shared/model/action'
import { cloneFolderName } from '../../../shared/features/remotes/clone-folder'
import { CheckField, TextField } from '../../ui/Field'
import { openDialog } from '../../data/dialog'
import { FolderField, findPlaces, fullPath, inside } from './FolderField'
import { URL_EXAMPLE } from './RemoteForms'
import { SetupDialog, type SetupProps } from './SetupDialog'

function CloneDialog({ places, typed }: SetupProps) {
  const given = typed?.options ?? { 'recurse-submodules': true }
  const [givenUrl = '', givenFolder = ''] = typed?.operands ?? []
  const [, givenParent, givenName = givenFolder] = /^(.*[/\\])([^/\\]*)$/.exec(givenFolder) ?? []
  const [typedUrl, setUrl] = useState(givenUrl)
  const [parent, setParent] = useState(givenParent ?? places.parent)
  const [typedName, setName] = useState(givenName)
  const [branch, setBranch] = useState(String(given.branch ?? ''))
  const [depth, setDepth] = useState(String(given.depth ?? ''))
  const [isPartial, setPartial] = useState(Boolean(given.filter))
  const [hasSubmodules, setSubmodules] = useState(Boolean(given['recurse-submodules'] ?? given.recursive))

  // Hosts offer the whole command to copy.
  const url = typedUrl.trim().replace(/^git clone +/, '')
  const name = typedName.trim() || cloneFolderName(url)
  const options: Options = {
    progress: !given.quiet,
    ...given,
    branch: branch.trim() || false,
    depth: depth.trim() || false,
    filter: isPartial && (given.filter ?? 'blob:none'),
    'recurse-submodules': hasSubmodules && (given['recurse-submodules'] ?? true),
    recursive: false,
  }
  const source = /^~[/\\]/.test(url) ? fullPath(url, places) : url
  const action = url && name ? actionOf('clone', options, source, inside(fullPath(parent, places), name)) : null
  return (
    <SetupDialog title="Clone a repository" confirm="Clone" action={action} showsProgress>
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

export const showClone = async (typed?: Action): Promise<void> =>
  openDialog(<CloneDialog places={await findPlaces()} typed={typed} />)
