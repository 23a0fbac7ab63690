import { useMemo } from 'react'
import type { GrepMatch } from '../../../../shared/features/history/grep'
import { visible } from '../../../../shared/util/bytes'
import { useStable } from '../../../ui/hooks/stable'
import { PathLabel } from '../../../ui/PathLabel'
import { rowsOfArray } from '../../../ui/rows'
import { VirtualList } from '../../../ui/VirtualList'

/** A file's row leads to its first match. */
interface Row {
  match: GrepMatch
  isFile: boolean
}

function Line({ match: { number, before, rest }, marked }: { match: GrepMatch; marked: number }) {
  return (
    <>
      <span className="number mono muted">{number}</span>
      <code className="truncate">
        {visible(before, '\t')}
        <mark>{visible(rest.slice(0, marked), '\t')}</mark>
        {visible(rest.slice(marked), '\t')}
      </code>
    </>
  )
}

interface Props {
  matches: GrepMatch[]
  selected: GrepMatch
  /** How many characters of each match to mark. Git does not tell where a regular expression's match ends. */
  marked: number
  onSelect: (match: GrepMatch) => void
}

export function MatchList({ matches, selected, marked, onSelect }: Props) {
  const { list, rows } = useMemo(() => {
    const list = matches.flatMap((match, at): Row[] => [
      ...(match.path === matches[at - 1]?.path ? [] : [{ match, isFile: true }]),
      { match, isFile: false },
    ])
    return { list, rows: rowsOfArray(list) }
  }, [matches])
  const active = list.findLastIndex(({ match }) => match === selected)
  const reveal = useStable({ index: active })
  return (
    <VirtualList
      className="match-list"
      role="listbox"
      aria-label="Matching lines"
      {...{ rows, active, reveal }}
      rowHeight={24}
      // The arrow up passes over the row of a file.
      onActivate={(index, { match }) => onSelect(match === selected ? (list[index - 1] ?? list[index]!).match : match)}
    >
      {({ match, isFile }, index, id) => (
        <div
          id={id}
          className="file-row"
          role="option"
          aria-selected={index === active}
          onMouseDown={() => onSelect(match)}
        >
          {isFile ? <PathLabel path={match.path} /> : <Line {...{ match, marked }} />}
        </div>
      )}
    </VirtualList>
  )
}
