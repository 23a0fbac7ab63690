import type { ComponentType, ReactNode } from 'react'
import { Maximize2, Minimize2 } from 'lucide-react'
import { isPlainFile, type Conflict } from '../../../shared/features/conflicts/conflict'
import type { Bytes } from '../../../shared/util/bytes'
import { StateMark } from '../../ui/StateMark'
import { Button } from '../../ui/Button'
import { PathLabel } from '../../ui/PathLabel'
import { createSlot } from '../../ui/slot'
import { useConflictLayout } from './layout'
import { MergetoolButton } from './MergetoolButton'

/** Further buttons in the header of a conflicted file. */
export const fileToolsSlot = createSlot<ComponentType<{ path: Bytes }>>()

export function ConflictHeader({
  conflict: { path, explanation, versions },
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
        {fileToolsSlot.values.map((Tool, at) => (
          <Tool key={at} path={path} />
        ))}
        {isPlainFile(versions.ours) && isPlainFile(versions.theirs) && <MergetoolButton path={path} />}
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
