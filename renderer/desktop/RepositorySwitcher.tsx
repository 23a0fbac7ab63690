import { ChevronDown, FolderGit2 } from 'lucide-react'
import { visible } from '../../shared/bytes'
import { api } from '../api'
import { repositoryName } from '../frame/repository-name'
import { attempt, shortcut, useApp } from '../frame/store'
import { Button } from '../ui/Button'
import { Menu } from '../ui/Menu'

export function RepositorySwitcher({ root }: { root: string }) {
  const recent = useApp((state) => state.settings.recent)
  const others = recent
    .filter((path) => path !== root)
    .map((path) => ({ label: repositoryName(path), detail: visible(path), onSelect: () => attempt(api.open(path)) }))
  const trigger = (
    <Button look="quiet" icon={FolderGit2} className="repository-button" title={root}>
      <span className="truncate">{repositoryName(root)}</span>
      <ChevronDown className="muted" />
    </Button>
  )
  const commands = [
    { label: 'Open a repository…', detail: shortcut('O'), onSelect: () => attempt(api.openByDialog()) },
    { label: 'Close this repository', onSelect: () => attempt(api.close()) },
  ]
  return <Menu trigger={trigger} groups={[others, commands]} />
}
