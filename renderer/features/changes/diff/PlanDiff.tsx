import { FileDiff } from 'lucide-react'
import { useMemo } from 'react'
import type { Comparison } from '../../../../shared/diff/diff'
import type { DiffSource } from '../../../../shared/ipc/diff'
import type { Action } from '../../../../shared/model/action'
import type { Bytes } from '../../../../shared/util/bytes'
import { DiffViewer } from '../../../diff/DiffViewer'
import type { LineActions } from '../../../diff/props'
import { EmptyState } from '../../../ui/EmptyState'
import { choicesOnDisk } from './line-menu'
import { Why } from './Why'

interface Props {
  action: Action
  lineActions: (comparison: Comparison) => LineActions | undefined
  /** The file that the plan's list marks, and whether it came there by following the diff. */
  path: Bytes | null
  hasScrolled: boolean
  onScroll: (path: Bytes, index: number) => void
  emptyTitle?: string
}

/** What an action would change in its files. */
export function PlanDiff({ action, lineActions, path, hasScrolled, onScroll, emptyTitle }: Props) {
  const source = useMemo((): DiffSource => ({ kind: 'plan', action }), [action])
  const reveal = useMemo(() => (path === null || hasScrolled ? null : { file: path }), [path, hasScrolled])
  return (
    <DiffViewer
      {...{ source, reveal }}
      current={path}
      onCurrent={(file, index) => onScroll(file.path, index)}
      empty={<EmptyState icon={FileDiff} title={emptyTitle ?? 'No file would change'} />}
      tools={path !== null && <Why path={path} />}
      lineActions={(_, { comparison }) => (comparison ? lineActions(comparison) : undefined)}
      lineMenu={choicesOnDisk}
    />
  )
}
