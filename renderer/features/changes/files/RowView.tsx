import { ChevronDown, ChevronRight } from 'lucide-react'
import { useCallback, useMemo, useState, type MouseEvent } from 'react'
import { displayPath } from '../../../../shared/util/bytes'
import type { FileRow, FolderRow, Row, Section } from '../../../../shared/model/listing'
import { baseName } from '../../../../shared/util/paths'
import { formatNumber } from '../../../../shared/util/wording'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { Glyph } from '../../../ui/Glyph'
import { PathLabel } from '../../../ui/PathLabel'
import { actionOn, quickVerbsFor, type QuickVerb } from './actions'
import { isPicked, labelFor, targetOf, type Target } from './targets'
import { StateMark, meaningOf } from '../../../ui/StateMark'

const INDENT = 14

/** In a rebase, "us" is not the user's branch. The conflict's own pane names the sides. */
const withoutSides = (detail: string) => detail.replace(/by (us|them)$/, 'on one side')

function detailOf(row: Row): string {
  if (row.kind === 'folder') return formatNumber(row.files)
  return row.renamedFrom ? `from ${displayPath(row.renamedFrom)}` : withoutSides(row.detail ?? '')
}

function FileLabel({ row, inTree, showsElements }: { row: FileRow; inTree: boolean; showsElements: boolean }) {
  return (
    <>
      <StateMark state={row.state} />
      <PathLabel path={inTree ? baseName(row.path) : row.path} />{' '}
      <span className="muted truncate detail">{detailOf(row)}</span>
      {showsElements &&
        row.elements
          .slice(0, 4)
          .map((index) => (
            <Glyph
              key={index}
              className="element-number"
              sign={index + 1}
              meaning={`Matched by element ${index + 1}`}
            />
          ))}
    </>
  )
}

function FolderLabel({ row }: { row: FolderRow }) {
  return (
    <>
      {row.collapsed ? <ChevronRight className="muted twisty" /> : <ChevronDown className="muted twisty" />}
      <span className="truncate">{displayPath(row.name)}</span> <span className="muted detail">{detailOf(row)}</span>
    </>
  )
}

function RowButton({ verb, target }: { verb: QuickVerb; target: Target }) {
  const action = useCallback(() => actionOn(verb, target), [verb, target])
  const text = labelFor(verb, target)
  const label = 'row' in target ? `${verb} ${displayPath(target.row.path)}` : text
  return (
    <ActionButton small tabIndex={-1} label={label} action={action}>
      {' '}
      {text}
    </ActionButton>
  )
}

interface Props {
  id: string
  row: Row
  section: Section
  /** How many files of the section are ticked. */
  ticked: number
  inTree: boolean
  showsElements: boolean
  isCurrent: boolean
  /** The diff has been scrolled to it. */
  isInView: boolean
  onSelect: (event: MouseEvent) => void
  onPick: (event: MouseEvent) => void
}

export function RowView(props: Props) {
  const { id, row, section, ticked, inTree, showsElements, isCurrent, isInView, onSelect, onPick } = props
  const target = useMemo(() => targetOf(section, row, ticked), [section, row, ticked])
  const [isHovered, setHovered] = useState(false)
  const name = displayPath(row.path)
  const isPartlyPicked = row.kind === 'folder' && row.pickedFiles > 0 && !isPicked(row)
  const verbs = isHovered ? quickVerbsFor(section, row) : []
  const stop = (event: MouseEvent) => event.stopPropagation()
  return (
    <div
      id={id}
      className="file-row"
      role="treeitem"
      data-path={name}
      aria-label={[name, detailOf(row), ...verbs.map((verb) => labelFor(verb, target))].filter(Boolean).join(', ')}
      aria-description={row.kind === 'file' ? meaningOf(row.state) : undefined}
      aria-level={row.depth + 1}
      aria-selected={isCurrent}
      aria-current={isInView || undefined}
      aria-checked={isPartlyPicked ? 'mixed' : isPicked(row)}
      aria-expanded={row.kind === 'folder' ? !row.collapsed : undefined}
      style={{ paddingLeft: 8 + row.depth * INDENT }}
      onClick={onSelect}
      onContextMenu={onSelect}
      onMouseMove={() => setHovered(true)}
      onMouseLeave={() => setHovered(false)}
    >
      <input
        type="checkbox"
        tabIndex={-1}
        aria-label={`Pick ${name}`}
        checked={isPicked(row)}
        ref={(box) => void (box && (box.indeterminate = isPartlyPicked))}
        readOnly
        onClick={(event) => {
          stop(event)
          onPick(event)
        }}
      />
      {row.kind === 'file' ? (
        <FileLabel row={row} inTree={inTree} showsElements={showsElements} />
      ) : (
        <FolderLabel row={row} />
      )}
      {verbs.length > 0 && (
        <span className="row-buttons" onClick={stop}>
          {verbs.map((verb) => (
            <RowButton key={verb} verb={verb} target={target} />
          ))}
        </span>
      )}
    </div>
  )
}
