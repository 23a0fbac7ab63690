import { ArrowLeft, Copy } from 'lucide-react'
import { useId, type ComponentProps, type ReactNode } from 'react'
import { visible } from '../../../shared/util/bytes'
import { formatCommands } from '../../../shared/command/shell'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { CommandText } from '../../actions/command-text/CommandText'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { goBack } from './store'
import { copy } from './copy'

const MAX_SUGGESTIONS = 30
const revisionNamesQuery = callQuery('revisionNames')

export const BackButton = () => <Button icon={ArrowLeft} label="Back" title="Back (Alt+Left)" onClick={goBack} />

export function PageHeader({ title, children }: { title: string; children: ReactNode }) {
  return (
    <header className="toolbar page-header">
      <BackButton />
      <h2>{title}</h2>
      {children}
    </header>
  )
}

/** The command that would show the same in a terminal, with a short summary of the result beside it. */
export function Equivalent({ argv, children }: { argv: string[]; children?: ReactNode }) {
  const text = formatCommands(
    [{ argv }],
    useApp((state) => state.settings.shell),
  )
  return (
    <div className="toolbar equivalent">
      <span className="truncate" title={visible(text)}>
        <CommandText text={text} />
      </span>
      <Button small icon={Copy} label="Copy for a terminal" onClick={() => attempt(copy(text, 'command'))} />
      <span className="spacer" />
      <span className="toolbar tally" role="status">
        {children}
      </span>
    </div>
  )
}

interface RevisionFieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  value: string
  onChange: (value: string) => void
}

/** Takes any revision, and suggests branches and tags. */
export function RevisionField({ value, onChange, ...rest }: RevisionFieldProps) {
  const listId = useId()
  const names = useQuery(revisionNamesQuery, []).data ?? []
  const suggested = names.filter((name) => name !== value && name.toLowerCase().includes(value.toLowerCase()))
  return (
    <>
      <input
        className="input mono"
        placeholder="Branch, tag or commit"
        list={listId}
        {...{ value, ...rest }}
        onChange={({ target }) => onChange(target.value)}
      />
      <datalist id={listId}>
        {suggested.slice(0, MAX_SUGGESTIONS).map((name, at) => (
          <option key={at} value={name} />
        ))}
      </datalist>
    </>
  )
}
