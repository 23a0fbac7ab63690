import { Maximize2, Minimize2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Conflict } from '../../../shared/features/conflicts/conflict'
import { StateMark } from '../../ui/StateMark'
import { Why } from '../changes/diff/Why'
import { Button } from '../../ui/Button'
import { PathLabel } from '../../ui/PathLabel'
import { useConflictLayout } from './layout'

export function ConflictHeader({
  conflict: { path, explanation },
  children,
}: {
  conflict: Conflict
  children?: ReactNode
}) {
  const isWide = useConflictLayout((state) => state.isWide)
  return (
    <>
      <header className="toolbar">
        <StateMark state="conflicted" />
        <h2>
          <PathLabel path={path} />
        </h2>
        <span className="spacer" />
        <Why path={path} />
        <Button
          icon={isWide ? Minimize2 : Maximize2}
          label={isWide ? 'Show the file list' : 'Hide the file list'}
          onClick={() => useConflictLayout.setState({ isWide: !isWide })}
        />
        {children}
      </header>
      {explanation && <p className="diff-remark selectable">{explanation}</p>}
    </>
  )
}
