import { ChevronDown, ListTree } from 'lucide-react'
import { formatCommands } from '../../../../shared/command/shell'
import { SCOPES, type Scope } from '../../../../shared/model/listing'
import { summaryOf, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Menu } from '../../../actions/menus/Menu'
import { useChanges } from '../store'
import { changeSettings } from '../../../data/settings'
import { useListed } from '../queries'

function argvFor(scope: Scope): string[] {
  const { lsFiles } = SCOPES[scope]
  return lsFiles ? ['git', 'ls-files', ...lsFiles] : ['git', 'status']
}

/** `ls-files` has no option for the sparse files alone; it tags them with S. */
const remarkFor = (scope: Scope) => (scope === 'sparse' ? '  # those tagged S' : '')

const CHOICES = (Object.keys(SCOPES) as Scope[]).map((scope) => ({
  label: SCOPES[scope].label,
  detail: argvFor(scope).join(' '),
  onSelect: () => useChanges.setState({ scope }),
}))

/** A component of its own that follows the list, so that a keystroke renders only the field until the list arrives. */
function ListingCommand({ scope }: { scope: Scope }) {
  const selection = useListed((listed) => listed?.query.selection)
  const shell = useApp((state) => state.settings.shell)
  const paths = selection?.kind === 'pattern' && selection.elements.length > 0 ? ['--', ...selection.elements] : []
  const command = formatCommands([{ argv: [...argvFor(scope), ...paths] }], shell) + remarkFor(scope)
  return (
    <code className="muted truncate spacer" title={command}>
      {command}
    </code>
  )
}

/** Which files the list holds, with the command that lists the same. */
export function ScopeBar() {
  const scope = useChanges((state) => state.scope)
  const tree = useApp((state) => state.settings.tree)
  const hidesUntracked = useApp((state) => summaryOf(state)?.hidesUntracked)
  const trigger = (
    <Button small look="quiet" aria-label={`Showing: ${SCOPES[scope].label}`}>
      {SCOPES[scope].label}
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger} groups={[CHOICES.slice(0, 1), CHOICES.slice(1)]} />
      <ListingCommand scope={scope} />
      {hidesUntracked && scope === 'changes' && (
        <Button
          small
          look="quiet"
          aria-label="Show untracked files"
          title="Show the files that status.showUntrackedFiles hides"
          onClick={() => useChanges.setState({ scope: 'untracked' })}
        >
          Untracked
        </Button>
      )}
      <Button
        small
        icon={ListTree}
        label="Show as a tree"
        aria-pressed={tree}
        onClick={() => changeSettings({ tree: !tree })}
      />
    </>
  )
}
