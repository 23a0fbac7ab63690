import { useState, type KeyboardEvent } from 'react'
import { displayPath, visible } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import {
  LINES_PER_PAGE,
  type BlamedLine,
  type BlameOrigin,
  type FileVersion,
  type BlameProgress,
} from '../../../../shared/features/history/files'
import { formatAge, formatTime } from '../../../../shared/util/time'
import { api } from '../../../data/bridge'
import { Button } from '../../../ui/Button'
import { choose, ContextMenu, type MenuChoice } from '../../../actions/menus/Menu'
import { definePagedQuery, usePagedRows, useRow } from '../../../data/query/paged-rows'
import { VirtualList } from '../../../ui/VirtualList'
import { showCommit, showPage } from '../open'
import { changePage, type PageOf } from '../store'
import { copyIds } from '../copy'
import { revisionOf } from '../commit-ref'
import { CodeLine, coloured, gutterFor, LINE_HEIGHT } from './FileView'

const blameRowsQuery = definePagedQuery({
  name: 'blameRows',
  pageSize: LINES_PER_PAGE,
  fetch: async ([version]: [FileVersion], start, count) =>
    coloured(version.path, await api.blameRows(version, start, count)),
})

function choicesFor(row: BlamedLine | undefined): [show: MenuChoice, before: MenuChoice, copy: MenuChoice] {
  const { oid, previous, path } = row?.origin ?? {}
  const before = () =>
    showPage({
      kind: 'blame',
      path: previous!.path,
      revision: revisionOf(previous!.commit),
      line: row!.originalNumber,
    })
  return [
    { label: 'Show commit', disabled: !oid, onSelect: () => showCommit(oid!, path) },
    { label: 'Blame before this change', disabled: !previous, onSelect: before },
    { label: 'Copy id', disabled: !oid, onSelect: () => copyIds([{ oid: oid! }]) },
  ]
}

function Origin({ origin: { oid, subject, author, time } }: { origin: BlameOrigin }) {
  if (!oid) return <span className="uncommitted">Not committed yet</span>
  return (
    <>
      <span className="truncate spacer">{visible(subject)}</span>
      <span className="author muted truncate">{visible(author)}</span>
      <span className="age muted truncate">{formatAge(time)}</span>
    </>
  )
}

function describe({ oid, author, time, subject, path }: BlameOrigin, version: FileVersion): string {
  if (!oid) return 'Not committed yet'
  const renamed = path === version.path ? '' : `, in ${displayPath(path)}`
  return visible(`${shortOid(oid)} ${subject} · ${author}, ${formatTime(time)}${renamed}`)
}

interface Props {
  page: PageOf<'blame'>
  version: FileVersion
  count: number
  /** With each new one, the rows are fetched again. */
  progress: BlameProgress
}

export function BlameLines({ page, version, count, progress }: Props) {
  const active = Math.min(page.line ?? 0, count) - 1
  const [reveal] = useState(active < 0 ? null : { index: active })
  const rows = usePagedRows(blameRowsQuery, { args: [version], count, source: progress })
  const current = useRow(rows, active)
  const choices = choicesFor(current)
  const activate = (index: number) => changePage({ ...page, line: index + 1 })

  const onKeyDown = (event: KeyboardEvent) => {
    const choice = event.key === 'Enter' ? choicesFor(rows.peek(active))[event.shiftKey ? 1 : 0] : undefined
    if (choice && !choice.disabled) choose(choice)
  }
  return (
    <>
      <ContextMenu groups={[choices]}>
        <div className="pane">
          <VirtualList
            data-home
            className="text-diff blame"
            role="listbox"
            aria-label="Blame"
            style={gutterFor(count)}
            {...{ rows, active, reveal, onKeyDown }}
            rowHeight={LINE_HEIGHT}
            wraps
            onActivate={activate}
          >
            {(row, index, id) => {
              const { origin, startsRun } = row
              const isRelated = origin && origin.oid === current?.origin?.oid
              return (
                <div
                  id={id}
                  className={['blame-row', startsRun && 'starts-run', isRelated && 'related'].filter(Boolean).join(' ')}
                  role="option"
                  aria-selected={index === active}
                  onMouseDown={() => activate(index)}
                >
                  <div
                    className="origin"
                    title={origin ? describe(origin, version) : undefined}
                    onDoubleClick={() => origin?.oid && showCommit(origin.oid, origin.path)}
                  >
                    {origin && <Origin origin={origin} />}
                  </div>
                  <CodeLine line={row.line} segments={row.segments} />
                </div>
              )
            }}
          </VirtualList>
        </div>
      </ContextMenu>
      <footer className="toolbar pane-footer">
        <span className={current?.origin ? 'truncate spacer selectable' : 'truncate spacer muted'} role="status">
          {current?.origin
            ? describe(current.origin, version)
            : 'Select a line to see the commit that last changed it.'}
        </span>
        {choices.slice(0, 2).map((choice) => (
          <Button key={choice.label} small disabled={choice.disabled} onClick={() => choose(choice)}>
            {choice.label}
          </Button>
        ))}
      </footer>
    </>
  )
}
