import { ChevronDown, FolderGit2 } from 'lucide-react'
import { describeId } from '../../../shared/model/repository-id'
import { asBytes } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { repositoryName } from '../../data/repository-name'
import { shortcut, useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { Menu, type MenuChoice } from '../../actions/menus/Menu'
import { openInChoices } from './menus'

function choicesBeside(root: string): MenuChoice[][] {
  const open = useApp.getState().tabs.map((tab) => tab.root)
  const listed = (paths: string[], go: (path: string) => unknown) =>
    paths.map((path) => ({ label: repositoryName(path), detail: describeId(path), onSelect: () => go(path) }))
  return [
    listed(
      open.filter((path) => path !== root),
      api.showRepository,
    ),
    listed(
      useApp.getState().settings.recent.filter((path) => !open.includes(path)),
      api.open,
    ),
    [
      { label: 'Open a repository…', detail: shortcut('O'), onSelect: () => api.openByDialog() },
      { label: 'Close this repository', onSelect: () => api.close() },
    ],
    openInChoices(asBytes('')),
  ]
}

export function RepositorySwitcher({ root }: { root: string }) {
  const trigger = (
    <Button look="quiet" icon={FolderGit2} className="repository-button" title={describeId(root)}>
      <span className="truncate">{repositoryName(root)}</span>
      <ChevronDown className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={() => choicesBeside(root)} />
}
