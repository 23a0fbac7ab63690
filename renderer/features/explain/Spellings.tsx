import { Equal, EqualNot } from 'lucide-react'
import type { Action } from '../../../shared/model/action'
import { useCommand } from '../../actions/state/store'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { CommandText } from '../../actions/command-text/CommandText'
import { useQuery } from '../../data/query/useQuery'
import { spellingsQuery } from './queries'

export function Spellings({ action }: { action: Action }) {
  const shell = useApp((state) => state.settings.shell)
  const { data: spellings, problem, isCurrent } = useQuery(spellingsQuery, [action, shell])
  if (!spellings && !problem) return <p className="muted">Comparing…</p>
  if (!spellings?.length) return <p className="muted">Pathlight knows no other way to write this.</p>
  return (
    <ul className="spellings" aria-label="Other spellings" aria-busy={!isCurrent}>
      {spellings.map(({ action, shell, difference, caveat }) => (
        <li key={shell}>
          <div className="toolbar">
            <span className={difference ? 'badge warning' : 'badge same'}>
              {difference ? <EqualNot /> : <Equal />}
              {difference ? 'Not the same here' : 'Same effect here'}
            </span>
            <span className="spacer" />
            {!difference && (
              <Button small disabled={!isCurrent} onClick={() => useCommand.setState({ pinned: action, typed: null })}>
                Use this
              </Button>
            )}
          </div>
          <div className="spelled">
            <CommandText text={shell} />
          </div>
          {difference && <p className="selectable">{difference}</p>}
          <p className="muted selectable">Differences: {caveat}</p>
        </li>
      ))}
    </ul>
  )
}
