import { ChevronDown, ChevronRight, Square, SquareCheck, SquareMinus } from 'lucide-react'
import { useMemo, useState, type KeyboardEvent } from 'react'
import type { Cone, SparseFolder } from '../../../shared/features/sparse/cone'
import { displayPath, toText, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, baseName } from '../../../shared/util/paths'
import { countOf } from '../../../shared/util/wording'
import { rowsOfArray } from '../../ui/rows'
import { VirtualList } from '../../ui/VirtualList'

const INDENT = 16
const BOXES = { all: SquareCheck, part: SquareMinus, none: Square }
const CHECKED = { all: true, part: 'mixed', none: false } as const

interface Props {
  folders: SparseFolder[]
  cone: Cone
  /** With a filter, the folders whose path has it are listed flat. */
  filter: string
  onToggle: (folder: Bytes) => void
}

export function FolderTree({ folders, cone, filter, onToggle }: Props) {
  const [opened, setOpened] = useState(() => new Set(cone.folders.flatMap(ancestorsOf)))
  const [activePath, setActive] = useState<Bytes | null>(null)
  const parents = useMemo(() => new Set(folders.map(({ path }) => ancestorsOf(path).at(-1))), [folders])
  const listed = useMemo(() => {
    const isListed = (path: Bytes) =>
      filter
        ? toText(path).toLowerCase().includes(filter.toLowerCase())
        : ancestorsOf(path).every((each) => opened.has(each))
    return folders.filter(({ path }) => isListed(path))
  }, [folders, filter, opened])
  const rows = useMemo(() => rowsOfArray(listed), [listed])
  const active = listed.findIndex(({ path }) => path === activePath)
  const setOpen = (path: Bytes, isOpen: boolean) =>
    setOpened(new Set(isOpen ? [...opened, path] : [...opened].filter((each) => each !== path)))

  const onKeyDown = (event: KeyboardEvent) => {
    const path = listed[active]?.path
    if (!path) return
    if (event.key === ' ') onToggle(path)
    else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') setOpen(path, event.key === 'ArrowRight')
    else return
    event.preventDefault()
  }

  if (listed.length === 0)
    return <p className="muted">{filter ? 'No folder matches.' : 'There are no folders here.'}</p>
  return (
    <VirtualList
      role="tree"
      aria-label="Folders"
      {...{ rows, active, onKeyDown }}
      rowHeight={24}
      onActivate={(_, { path }) => setActive(path)}
      onFocus={({ target }) => active < 0 && target.matches(':focus-visible') && setActive(listed[0]!.path)}
    >
      {({ path, files }, index, id) => {
        const [cover, depth] = [cone.coverOf(path), filter ? 0 : ancestorsOf(path).length]
        const isOpen = parents.has(path) && !filter ? opened.has(path) : undefined
        const [Box, Twisty] = [BOXES[cover], isOpen ? ChevronDown : ChevronRight]
        return (
          <div
            id={id}
            role="treeitem"
            className="toolbar folder-row"
            style={{ paddingLeft: 4 + depth * INDENT }}
            data-name={toText(path)}
            data-active={index === active || undefined}
            aria-level={depth + 1}
            aria-expanded={isOpen}
            aria-checked={CHECKED[cover]}
            onClick={() => {
              setActive(path)
              onToggle(path)
            }}
          >
            <span
              className="twisty"
              onClick={(event) => {
                event.stopPropagation()
                setOpen(path, !isOpen)
              }}
            >
              {isOpen !== undefined && <Twisty />}
            </span>
            <Box className={cover} />
            <span className="truncate">{displayPath(filter ? path : baseName(path))}</span>{' '}
            <span className="muted">{countOf(files, 'file')}</span>
          </div>
        )
      }}
    </VirtualList>
  )
}
