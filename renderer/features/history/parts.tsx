import { ArrowLeft, CircleAlert, Copy, LoaderCircle } from 'lucide-react'
import { useId, type ComponentProps, type ReactNode } from 'react'
import { visible } from '../../../shared/util/bytes'
import { formatCommands } from '../../../shared/command/shell'
import type { Problem } from '../../../shared/util/problem'
import { attempt, useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { CommandText } from '../../actions/command-text/CommandText'
import { EmptyState } from '../../ui/EmptyState'
import { copy } from './choices'
import { useCall } from './hooks'
import { goBack } from './store'

const MAX_SUGGESTIONS = 30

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

/** The command that would show the same in a terminal, with a word on the result beside it. */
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

export function ProblemState({ problem }: { problem: Problem }) {
  return (
    <EmptyState icon={CircleAlert} title={visible(problem.message, '\n')}>
      {problem.nextStep}
    </EmptyState>
  )
}

export const Spinner = () => <LoaderCircle className="spin" />

export function Loading({ children }: { children: ReactNode }) {
  return (
    <div className="empty-state opening">
      <Spinner />
      {children}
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
  const names = useCall('revisionNames').value ?? []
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
