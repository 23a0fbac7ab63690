import { ChevronDown, ChevronRight } from 'lucide-react'
import { memo, type MouseEvent } from 'react'
import type { DiffFile } from '../../../shared/ipc/diff'
import { displayPath, visible } from '../../../shared/util/bytes'
import { Button } from '../../ui/Button'
import { DropdownFrame } from '../../ui/menu-parts'
import { PathLabel } from '../../ui/PathLabel'
import { StateMark } from '../../ui/StateMark'
import { closest } from '../input/spots'
import type { Loaded, ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import type { DiffSlots } from '../props'
import { EncodingChoices } from '../toolbar/EncodingChoices'
import { LineCounts } from './LineCounts'

/** From the file's own diff if that is up to date, and otherwise from the counts of the whole source. */
export function countsOf(viewer: Viewer, { file, loaded, isFolded }: ViewedFile) {
  const body = loaded?.diff.body
  const own = body?.kind === 'text' ? body : undefined
  if (viewer.isPlainFile) return undefined
  return isFolded ? (viewer.counts?.[file.key] ?? own) : (own ?? viewer.counts?.[file.key])
}

interface Props {
  viewer: Viewer
  file: ViewedFile
  entry: DiffFile
  fileTools: DiffSlots['fileTools']
  loaded: Loaded | null
  isFolded: boolean
  canFold: boolean
  added?: number
  removed?: number
}

export const FileHeader = memo(function FileHeader(props: Props) {
  const { viewer, file, entry, fileTools, loaded, isFolded, canFold, added, removed = 0 } = props
  const name = entry.title === undefined ? displayPath(entry.path) : visible(entry.title)
  const encoding = loaded?.diff.text?.encoding ?? 'UTF-8'
  const toggle = () => {
    viewer.setFolded([file], !isFolded)
    viewer.update()
  }
  const onClick = ({ target, currentTarget }: MouseEvent) => {
    if (canFold && currentTarget.contains(target as Node) && !closest(target, 'button, label, input, a')) toggle()
  }
  return (
    <div className={canFold ? 'toolbar file-header foldable' : 'toolbar file-header'} onClick={onClick}>
      {canFold && (
        <Button
          small
          icon={isFolded ? ChevronRight : ChevronDown}
          label={`${isFolded ? 'Unfold' : 'Fold'} ${name}`}
          aria-expanded={!isFolded}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={toggle}
        />
      )}
      {entry.state && !viewer.isPlainFile && <StateMark state={entry.state} />}
      <h2 className={entry.title === undefined ? undefined : 'truncate'}>
        {entry.title === undefined ? <PathLabel path={entry.path} /> : name}
      </h2>
      {entry.renamedFrom && (
        <span className="renamed muted truncate" title={displayPath(entry.renamedFrom)}>
          {entry.state === 'added' ? 'Copied' : 'Renamed'} from {displayPath(entry.renamedFrom)}
        </span>
      )}
      {entry.badge && <span className="badge">{entry.badge}</span>}
      {entry.isGenerated && (
        <span className="badge" title="It starts folded, as it is a lock file or has the attribute linguist-generated.">
          Generated
        </span>
      )}
      <span className="spacer" />
      {(encoding !== 'UTF-8' || loaded?.view.options.encoding) && (
        <DropdownFrame
          align="end"
          trigger={
            <Button small look="quiet" className="muted" label={`Encoding: ${encoding}`}>
              {encoding}
            </Button>
          }
        >
          <EncodingChoices viewer={viewer} file={file} />
        </DropdownFrame>
      )}
      {added !== undefined && <LineCounts added={added} removed={removed} />}
      {fileTools?.(entry, loaded?.diff)}
    </div>
  )
})
