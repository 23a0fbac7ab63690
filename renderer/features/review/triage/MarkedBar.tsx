import { ChevronDown, X } from 'lucide-react'
import { Menu } from '../../../actions/menus/Menu'
import { Button } from '../../../ui/Button'
import { useInboxRows } from '../queries'
import { markOnly, markedIn } from './marking'
import { useTriage } from './store'
import { markedChoices, verdictChoices } from './together'

const opener = (label: string) => (
  <Button small>
    {label}
    <ChevronDown className="muted" />
  </Button>
)

export function MarkedBar() {
  const { keys, series } = markedIn(
    useInboxRows(),
    useTriage((state) => state.marked),
  )
  if (keys.length === 0) return null
  // A cover is not counted beside its own patches.
  const count =
    keys.length - series.filter(({ coverKey, patches }) => patches.length > 0 && keys.includes(coverKey ?? '')).length
  return (
    <div className="toolbar marked-bar" role="group" aria-label="Selected rows">
      <strong className="spacer">{count} selected</strong>
      <Menu trigger={opener('Verdict')} groups={verdictChoices} />
      <Menu trigger={opener('More')} groups={markedChoices} />
      <Button small icon={X} label="Select none" onClick={() => markOnly([])} />
    </div>
  )
}
