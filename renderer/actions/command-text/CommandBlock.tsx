import { useApp } from '../../data/app'
import { CommandText } from './CommandText'

interface Props {
  plan: { shell: string; omittedLines?: number } | null | undefined
  placeholder?: string
}

/** The command that a dialog's form would run. */
export function CommandBlock({ plan, placeholder = 'The command appears here.' }: Props) {
  if (!plan?.shell) return <div className="command-block muted">{placeholder}</div>
  return (
    <div className="command-block">
      <EquivalentMark />
      <CommandText text={plan.shell} omittedLines={plan.omittedLines} isWhole />
    </div>
  )
}

/** Goes before commands that no Git will run. */
export function EquivalentMark() {
  if (useApp((state) => state.backend) !== 'embedded') return null
  return (
    <span className="badge equivalent-mark" title="Git is not run: the built-in backend does what this command does.">
      Equivalent
    </span>
  )
}
