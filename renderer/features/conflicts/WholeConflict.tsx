import { File, FileCog, FilePen, FileX, Link2, Package } from 'lucide-react'
import { useMemo } from 'react'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import {
  SIDES,
  isPlainFile,
  sideLabel,
  type Conflict,
  type Side,
  type Version,
} from '../../../shared/features/conflicts/conflict'
import type { DiffSource } from '../../../shared/ipc/diff'
import { MODE, shortOid } from '../../../shared/model/entry'
import { formatSize } from '../../../shared/util/wording'
import { ActionButton } from '../../actions/controls/ActionButton'
import { DiffViewer } from '../../diff/DiffViewer'
import { ImageDiff } from '../../diff/file/ImageDiff'
import { ConflictHeader } from './ConflictHeader'
import { StageHeading } from './StageHeading'

function factsOf(version: Version | null, renamedTo?: Bytes) {
  if (renamedTo) return { Icon: FilePen, text: `Renamed to ${displayPath(renamedTo)}` }
  if (!version) return { Icon: FileX, text: 'No file of this name' }
  const { mode, oid, size, summary } = version
  if (mode === MODE.symlink) return { Icon: Link2, text: `A link to ${summary}` }
  if (mode === MODE.submodule) return { Icon: Package, text: `Commit ${shortOid(oid)} ${summary ?? ''}` }
  if (mode === MODE.executable) return { Icon: FileCog, text: `An executable file of ${formatSize(size)}` }
  return { Icon: File, text: `A file of ${formatSize(size)}` }
}

function SideCard({ conflict: { names, versions, choices }, side }: { conflict: Conflict; side: Side }) {
  const version = versions[side]
  const choice = choices.find((each) => each.side === side)
  const { Icon, text } = factsOf(version, choice?.renamedTo)
  return (
    <section className="side-card" aria-label={sideLabel(names[side])}>
      <StageHeading stage={side} {...names[side]} />
      {version?.image ? (
        <ImageDiff isPlainFile type={version.image.type} from={null} to={version.image.content} />
      ) : (
        <p className="facts selectable">
          <Icon className="muted" /> {text}
        </p>
      )}
      {choice && <ActionButton action={choice.action}>{choice.label}</ActionButton>}
    </section>
  )
}

const blobOf = (version: Version | null) => version && { kind: 'blob' as const, mode: version.mode, oid: version.oid }

/** What would be lost with a file that the other side deleted. */
function ChangesOfSide({ conflict: { path, names, versions }, side }: { conflict: Conflict; side: Side }) {
  const source = useMemo((): DiffSource => {
    const comparison = { path, from: blobOf(versions.base), to: blobOf(versions[side]) }
    return { kind: 'one', target: { kind: 'sides', comparison } }
  }, [path, versions, side])
  if (!isPlainFile(versions[side]) || versions[side]?.image) return null
  const title = `What ${sideLabel(names[side])} ${versions.base ? 'changed' : 'has'}`
  return <DiffViewer source={source} label={title} tools={<h3 className="truncate">{title}</h3>} />
}

/** A conflict that is settled by choosing, not by editing. */
export function WholeConflict({ conflict }: { conflict: Conflict }) {
  const { versions, choices } = conflict
  const present = SIDES.filter((side) => versions[side])
  const others = choices.filter(({ side }) => side === null)
  return (
    <>
      <ConflictHeader conflict={conflict} />
      <div className="whole-conflict">
        {SIDES.map((side) => (
          <SideCard key={side} {...{ conflict, side }} />
        ))}
        {others.length > 0 && (
          <div className="toolbar">
            {others.map(({ label, action }) => (
              <ActionButton key={label} action={action}>
                <span className="truncate">{label}</span>
              </ActionButton>
            ))}
          </div>
        )}
      </div>
      {present.length === 1 && <ChangesOfSide conflict={conflict} side={present[0]!} />}
    </>
  )
}
