import { api } from '../../data/bridge'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { TextField } from '../../ui/Field'
import { attempt } from '../../data/notices'
import { defineQuery } from '../../data/query/query'
import { partsOfId } from '../../../shared/model/repository-id'

export interface Places {
  home: string
  /** Beside the repository that was opened last. */
  parent: string
}

export async function findPlaces(): Promise<Places> {
  const home = await api.homeFolder()
  const { root } = partsOfId(useApp.getState().settings.recent[0] ?? '')
  return { home, parent: root.replace(/[/\\][^/\\]*$/, '') || home }
}

export const placesQuery = defineQuery<[], Places>({ name: 'places', scope: 'app', fetch: findPlaces })

/** A typed folder as a full path, so that the command does the same wherever it is pasted. */
export function fullPath(typed: string, { home }: Places): string {
  const path = typed.trim().replace(/^~(?=$|[/\\])/, () => home)
  return /^([/\\]|[A-Za-z]:)/.test(path) ? path : `${home}/${path}`
}

export const inside = (folder: string, name: string): string => `${folder.replace(/[/\\]+$/, '')}/${name}`

interface Props {
  label: string
  value: string
  places: Places
  onChange: (path: string) => void
}

export function FolderField({ places, ...field }: Props) {
  const choose = async () => {
    const path = await api.chooseSetupFolder(fullPath(field.value, places))
    if (path !== null) field.onChange(path)
  }
  return (
    <div className="toolbar folder-field">
      <TextField spellCheck={false} {...field} />
      <Button onClick={() => attempt(choose())}>Choose…</Button>
    </div>
  )
}
