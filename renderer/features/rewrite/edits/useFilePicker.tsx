import { Square, SquareCheck } from 'lucide-react'
import { useState } from 'react'
import { changedNames, type ChangedFileRow, type CommitPair } from '../../../../shared/features/history/files'
import type { Selection } from '../../../../shared/model/action'
import { quoteForField } from '../../../../shared/pathspec/field'
import { literalElement } from '../../../../shared/pathspec/literal'
import type { Bytes } from '../../../../shared/util/bytes'
import { countOf, formatNumber } from '../../../../shared/util/wording'
import { elementsOf } from '../../../actions/pathspec/elements'
import { usePagedRows } from '../../../data/query/paged-rows'
import { useQuery } from '../../../data/query/useQuery'
import { PathLabel } from '../../../ui/PathLabel'
import { StateMark } from '../../../ui/StateMark'
import { VirtualList } from '../../../ui/VirtualList'
import { changedFileRowsQuery, FILE_ROW_HEIGHT } from '../../history/details/FileList'
import { usePathspec } from '../../history/pathspec'
import { changedFilesQuery } from '../../history/queries'

const ROWS_SHOWN = 7

const focusList = () => document.querySelector<HTMLElement>('.picked-files')?.focus()

/** Picks some of a commit's files, by a pathspec or else by ticks. `selection` is null while there are none. */
export function useFilePicker(pair: CommitPair, initial: Bytes[]) {
  const [pattern, setPattern] = useState('')
  const [names, setNames] = useState(initial)
  const [active, setActive] = useState(0)
  const placeholder = 'A pathspec, or tick the files below'
  const pathspec = usePathspec({ scope: pair, pattern, onPattern: setPattern, placeholder, onArrowDown: focusList })
  const elements = elementsOf(pattern)
  const byPattern = elements.length > 0
  const { data: files, args } = useQuery(changedFilesQuery, [pair, elements, null])
  const list = files &&
    args && { args: [pair, args[1]] as [CommitPair, string[]], count: files.count, firstPage: files.firstRows }
  const rows = usePagedRows(changedFileRowsQuery, list)

  const isTicked = ({ path }: ChangedFileRow) => (byPattern ? !pathspec.isInvalid : names.includes(path))
  const toggle = (row: ChangedFileRow) => {
    const exclusions = changedNames(row).map((path) => quoteForField(literalElement(path, ['exclude'])))
    if (byPattern) setPattern([pattern.trimEnd(), ...exclusions].join(' '))
    else setNames(isTicked(row) ? names.filter((name) => name !== row.path) : [...names, row.path])
  }
  const count = !byPattern ? names.length : pathspec.isInvalid ? 0 : (files?.count ?? 0)
  const picker = (
    <>
      <div className="option-row with-value">
        Files
        {pathspec.field}
      </div>
      {pathspec.details}
      <div
        className="picked-files-frame"
        style={{ height: Math.min(files?.total ?? 1, ROWS_SHOWN) * FILE_ROW_HEIGHT + 10 }}
      >
        <VirtualList
          className="picked-files"
          role="listbox"
          aria-label="Files of the commit"
          aria-multiselectable
          {...{ rows, active }}
          rowHeight={FILE_ROW_HEIGHT}
          onActivate={setActive}
          onKeyDown={(event) => {
            const row = event.key === ' ' && rows.peek(active)
            if (!row) return
            event.preventDefault()
            toggle(row)
          }}
        >
          {(row, index, id) => (
            <div
              id={id}
              className={index === active ? 'picked-file active' : 'picked-file'}
              role="option"
              aria-selected={isTicked(row)}
              onClick={() => {
                setActive(index)
                toggle(row)
              }}
            >
              {isTicked(row) ? <SquareCheck /> : <Square className="muted" />}
              <StateMark state={row.state} />
              <PathLabel path={row.path} />
            </div>
          )}
        </VirtualList>
      </div>
      <p className="muted beside-label" role="status">
        {files && `${formatNumber(count)} of ${countOf(files.total, 'file')}`}
      </p>
    </>
  )
  const selection: Selection = byPattern ? { kind: 'pattern', elements } : { kind: 'names', names }
  return { picker, selection: (byPattern ? pathspec.isInvalid : names.length === 0) ? null : selection }
}
