// The two ways to place a commit's message, its list of files and its diff.
import { useLayoutEffect, useRef, useState, type CSSProperties, type ReactNode } from 'react'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { Split } from '../../../ui/Split'
import { FILE_ROW_HEIGHT } from './FileList'

/** Below this width, a message of 72 characters has no room beside the files. */
const SIDE_BY_SIDE_WIDTH = 620
/** The header of the files, and the room below their rows. */
const AROUND_ROWS = 35

interface Props {
  info: ReactNode
  /** The list with its header. */
  files: ReactNode
  fileCount: number
  diff: ReactNode
}

/** However long the message, the list keeps room for this many rows. */
const heightOfFiles = (count: number, rowsKept: number) => AROUND_ROWS + Math.min(count, rowsKept) * FILE_ROW_HEIGHT

const withFilesHeight = (height: number) => ({ '--files-height': `${height}px` }) as CSSProperties

/** The message and the files take the height that they need, up to a share that the user can drag. */
export function DiffBelow({ info, files, fileCount, diff }: Props) {
  const [column, isStacked] = useIsNarrow<HTMLDivElement>(SIDE_BY_SIDE_WIDTH)
  const content = useRef<HTMLDivElement>(null)
  const [infoHeight, setInfoHeight] = useState(0)
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setInfoHeight(Math.ceil(entry!.contentRect.height) + 1))
    observer.observe(content.current!)
    return () => observer.disconnect()
  }, [])
  const filesHeight = heightOfFiles(fileCount, isStacked ? 3 : 8)
  const summary = (
    <div className={isStacked ? 'pane file-changes' : 'file-changes side-by-side'} style={withFilesHeight(filesHeight)}>
      <div className="info-side">
        <div ref={content}>{info}</div>
      </div>
      {files}
    </div>
  )
  const need = isStacked ? infoHeight + filesHeight : Math.max(infoHeight, filesHeight)
  return (
    <div ref={column} className="pane">
      <Split
        name="history-column"
        orientation="vertical"
        panes={[
          { id: 'summary', size: isStacked ? '48%' : '38%', minSize: 32, need, content: summary },
          { id: 'diff', minSize: 120, content: diff },
        ]}
      />
    </div>
  )
}

export function DiffBeside({ info, files, fileCount, diff }: Props) {
  const summary = (
    <div className="pane file-changes" style={withFilesHeight(heightOfFiles(fileCount, 3))}>
      <div className="info-side">{info}</div>
      {files}
    </div>
  )
  return (
    <Split
      name="history-details"
      orientation="horizontal"
      panes={[
        { id: 'files', size: '40%', minSize: 240, content: summary },
        { id: 'diff', minSize: 300, content: diff },
      ]}
    />
  )
}
