import {
  Archive,
  Check,
  Cloud,
  FilePlus,
  Folder,
  FolderGit2,
  GitBranch,
  Package,
  Tag,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { holderOf, type Ref, type Submodule, type Worktree } from '../../../../shared/features/refs/listing'
import type { TreeRow } from '../../../../shared/features/refs/tree'
import { formatAge } from '../../../../shared/util/time'
import { formatNumber } from '../../../../shared/util/wording'
import { summaryOf, useApp } from '../../../data/app'
import { AheadBehind } from '../AheadBehind'
import { useListing } from '../queries'

const SUBMODULE_STATES: Record<Submodule['state'], string | null> = {
  unregistered: 'not initialized',
  empty: 'not checked out',
  moved: 'other commit',
  edited: 'edited',
  current: null,
}

interface LineProps {
  icon?: LucideIcon
  label: string
  title?: string
  isCurrent?: boolean
  children?: ReactNode
}

function Line({ icon: Icon, label, title = label, isCurrent, children }: LineProps) {
  return (
    <>
      {isCurrent ? <Check className="current" role="img" aria-label="current" aria-hidden={false} /> : Icon && <Icon />}
      <span className="ref-name truncate" title={visible(title)}>
        {visible(label)}
      </span>
      {children}
    </>
  )
}

function RefLine({ label, shown }: { label: string; shown: Ref }) {
  const { kind, name, upstream } = shown
  const isCurrent = useApp((state) => kind === 'branch' && summaryOf(state)?.branch.name === name)
  const holder = useListing((listing) => holderOf(listing, shown))
  const held = holder && `Checked out in ${visible(holder.path)}`
  return (
    <Line icon={kind === 'tag' ? Tag : GitBranch} title={name} {...{ label, isCurrent }}>
      {held && (
        <span className="toolbar" role="img" aria-label={held} title={held}>
          <FolderGit2 />
        </span>
      )}
      {upstream?.isGone && (
        <span className="badge warning" title={`Its upstream, ${visible(upstream.name)}, is gone`}>
          gone
        </span>
      )}
      {upstream && <AheadBehind {...upstream} upstream={upstream.name} isTerse />}
    </Line>
  )
}

function WorktreeLine({ label, worktree }: { label: string; worktree: Worktree }) {
  const { path, branch, isCurrent, isLocked, isMissing } = worktree
  return (
    <Line icon={FolderGit2} title={path} {...{ label, isCurrent }}>
      {isMissing ? (
        <span className="badge warning">missing</span>
      ) : (
        <span className="ref-note truncate">{visible(branch ?? 'detached')}</span>
      )}
      {isLocked && <span className="badge">locked</span>}
    </Line>
  )
}

export function RowContent({ row: { item, label, group } }: { row: TreeRow }) {
  switch (item.kind) {
    case 'ref':
      return <RefLine label={label} shown={item.ref} />
    case 'worktree':
      return <WorktreeLine label={label} worktree={item.worktree} />
    case 'stash':
      return <Line icon={Archive} label={label} title={`${item.stash.name}, ${formatAge(item.stash.time)}: ${label}`} />
    case 'untracked':
      return <Line icon={FilePlus} label={label} />
    case 'submodule': {
      const state = SUBMODULE_STATES[item.submodule.state]
      return (
        <Line icon={Package} label={label}>
          {state && <span className="ref-note truncate">{state}</span>}
        </Line>
      )
    }
    default:
      return (
        <Line icon={{ section: undefined, folder: Folder, remote: Cloud }[item.kind]} label={label}>
          {group && !group.isOpen && group.count > 0 && <span className="ref-note">{formatNumber(group.count)}</span>}
        </Line>
      )
  }
}
