import { useMemo, type CSSProperties } from 'react'
import { actionsOf } from '../model/picks'
import type { Spot, ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import type { RowContext } from '../rows/context'
import { keyOfRow, RowView } from '../rows/RowView'
import { BODY, FIRST_ROW, HEADER } from '../scroll/heights'
import type { Slice } from '../scroll/layout'
import { FileBody } from './FileBody'
import { FileHeader, countsOf } from './FileHeader'

export const itemId = (viewer: Viewer, { file, item }: Spot): string => `${viewer.id}${file.id}-${item}`

interface Props {
  viewer: Viewer
  file: ViewedFile
  /** Null if the file is out of view. */
  slice: Slice | null
  /** Items that stay in the page although they may be out of view. */
  held: number[]
}

/** The header of a file, and those of its items that are drawn. */
export function FileSection({ viewer, file, slice, held }: Props) {
  const { props: slots, search, cursor } = viewer
  const { loaded, picks, problem, isFolded } = file
  const moves = viewer.moves.get(file.file.key)
  const { lineActions, margin, afterLine, belowLine, onGutterClick } = slots
  const context = useMemo((): RowContext | null => {
    const slots = { margin, afterLine, belowLine, onGutterClick }
    return loaded && { viewer, file, loaded, slots, picks, moves, search, actions: actionsOf({ lineActions }, file) }
  }, [viewer, file, loaded, picks, moves, search, lineActions, margin, afterLine, belowLine, onGutterClick])
  const { from = 0, to = 0 } = slice ?? {}
  const items = [...new Set([...Array.from({ length: to - from }, (_, at) => from + at), ...held])].sort(
    (a, b) => a - b,
  )
  const cursorItem = cursor?.file === file ? cursor.item : -1
  const attributes = (item: number) => ({
    role: 'row',
    'data-item': item,
    className: item >= from && item < to ? undefined : 'parked',
  })
  const cell = (item: number) => ({
    role: 'gridcell',
    id: itemId(viewer, { file, item }),
    className: item === cursorItem ? 'cursor' : undefined,
  })

  const renderItem = (item: number) => {
    if (item === HEADER) return null
    if (item === BODY) {
      return (
        <div key="body" {...attributes(item)}>
          <div {...cell(item)}>
            <FileBody {...{ viewer, file, slots, loaded, problem }} entry={file.file} />
          </div>
        </div>
      )
    }
    const row = file.rowAt(item)
    if (!row || !context) {
      return (
        <div key={item} {...attributes(item)}>
          <div {...cell(item)} className="blank-row" />
        </div>
      )
    }
    return (
      <RowView
        key={keyOfRow(row, item - FIRST_ROW)}
        {...{ context, row, item }}
        id={cell(item).id}
        segments={row.colours.segments}
        isParked={item < from || item >= to}
        cursorSide={item === cursorItem ? (cursor!.side ?? 'right') : undefined}
      />
    )
  }

  const { added, removed } = countsOf(viewer, file) ?? {}
  // A file that a drag of the scroll bar passes is seen for one frame, and its buttons are most of its cost.
  const isPassing = viewer.viewport.isJumping && !loaded
  const digits = loaded?.diff.body.kind === 'text' ? loaded.diff.body.digits : 0
  return (
    <div
      role="rowgroup"
      className={slice ? 'diff-file' : 'diff-file parked'}
      data-file={file.index}
      style={{ '--digits': digits } as CSSProperties}
    >
      <div role="row" data-item={HEADER} className="file-top">
        <div {...cell(HEADER)}>
          {(!viewer.isPlainFile || slots.fileTools) && (
            <FileHeader
              {...{ viewer, file, loaded, isFolded, added, removed }}
              fileTools={isPassing ? undefined : slots.fileTools}
              entry={file.file}
              canFold={!viewer.showsOneFile}
            />
          )}
        </div>
      </div>
      {items.map(renderItem)}
    </div>
  )
}
