import { History, X } from 'lucide-react'
import { useEffect, useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import { revisionOf, shortOid } from '../../../shared/model/entry'
import { shortRef } from '../../../shared/model/ref-names'
import type { ReflogEntry } from '../../../shared/features/refs/details'
import { formatAge, formatTime } from '../../../shared/util/time'
import { formatNumber } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { currentBranch } from '../../data/app'
import { showCommit, HISTORY_VIEW } from '../history/open'
import { Button } from '../../ui/Button'
import { EmptyState } from '../../ui/EmptyState'
import { ContextMenu, type MenuChoice } from '../../actions/menus/Menu'
import { definePagedQuery, usePagedRows } from '../../data/query/paged-rows'
import { useQuery } from '../../data/query/useQuery'
import { VirtualList } from '../../ui/VirtualList'
import { showView } from '../../data/views'
import { defineQuery } from '../../data/query/query'
import type { Rows } from '../../ui/rows'
import { dialogChoice, copyChoice, resetChoice } from './choices'
import { checkOutChoice, replayChoices } from './commit-menu'
import { NewBranchDialog } from './dialogs/branch'
import { RowMenuButton } from './RowMenuButton'
import { useRefs, showReflog } from './store'
import { useListing } from './queries'

const PAGE = 100

function recoveryChoices(entry: ReflogEntry): MenuChoice[][] {
  const revision = revisionOf(entry.oid)
  return [
    [
      dialogChoice('New branch here', <NewBranchDialog start={revision} switches={false} />),
      resetChoice(revision),
      ...replayChoices('cherry-pick', [entry]),
      checkOutChoice(entry.oid),
    ],
    [copyChoice('Copy id', entry.oid)],
  ]
}

const reflogQuery = defineQuery({
  name: 'reflog',
  async fetch([ref]: [string]) {
    const count = await api.reflogLength(ref)
    return { count, firstPage: count > 0 ? await api.reflogEntries(ref, 0, PAGE) : [] }
  },
})

const reflogRowsQuery = definePagedQuery({
  name: 'reflogEntries',
  pageSize: PAGE,
  fetch: ([ref]: [string], start, count) => api.reflogEntries(ref, start, count),
})

function Entries({ rows }: { rows: Rows<ReflogEntry> }) {
  // Counted from the oldest, the selection stays on its entry when new ones come in above.
  const [fromEnd, setFromEnd] = useState<number | null>(null)
  const active = fromEnd === null ? -1 : rows.count - fromEnd
  useEffect(() => {
    if (!document.activeElement?.matches('select')) document.getElementById('reflog-entries')?.focus()
  }, [])
  const select = (index: number, { oid }: ReflogEntry) => {
    setFromEnd(rows.count - index)
    showCommit(oid)
  }
  return (
    <VirtualList
      id="reflog-entries"
      role="tree"
      aria-label="Entries"
      {...{ rows, active }}
      rowHeight={26}
      onActivate={select}
    >
      {(entry, index, id) => (
        <ContextMenu groups={() => recoveryChoices(entry)}>
          <div
            id={id}
            role="treeitem"
            className="toolbar reflog-row"
            aria-selected={index === active}
            onClick={() => select(index, entry)}
            onContextMenu={() => select(index, entry)}
          >
            <code className="muted position">{entry.name.slice(entry.name.lastIndexOf('@'))}</code>
            <code>{shortOid(entry.oid)}</code>
            <span className="truncate">{visible(entry.message)}</span>
            <span className="muted truncate spacer">
              {!entry.message.endsWith(entry.subject) && visible(entry.subject)}
            </span>
            {entry.isUnreached && (
              <span
                className="badge warning"
                title="No branch or tag leads to this commit, so Git will delete it in time."
              >
                on no branch
              </span>
            )}
            <time className="muted" title={formatTime(entry.time)}>
              {formatAge(entry.time)}
            </time>
            <RowMenuButton groups={() => recoveryChoices(entry)} />
          </div>
        </ContextMenu>
      )}
    </VirtualList>
  )
}

function RefChooser({ fullName }: { fullName: string }) {
  const branches = useListing((listing) => listing.branches)
  // Any other branch is reached from its own menu.
  const recent = branches
    .toSorted((a, b) => b.time - a.time)
    .filter(({ name }, at) => at < 30 || name === currentBranch())
  return (
    <select
      className="input"
      aria-label="Reflog of"
      value={fullName}
      onChange={({ target }) => showReflog(target.value)}
    >
      {[...new Set(['HEAD', fullName, ...recent.map((branch) => branch.fullName)])].sort().map((each) => (
        <option key={each} value={each}>
          {visible(shortRef(each))}
        </option>
      ))}
    </select>
  )
}

/** Everywhere that a ref has been, newest first, with the ways to get a commit back. */
export function ReflogPane() {
  const fullName = useRefs((state) => state.reflogOf)
  const { data, args, problem } = useQuery(reflogQuery, [fullName])
  const rows = usePagedRows(reflogRowsQuery, data && args && { args, ...data })
  return (
    <section className="pane drawer reflog" aria-label="Reflog">
      <header className="toolbar">
        <h2>Reflog</h2>
        <RefChooser fullName={fullName} />
        {data && <span className="badge">{formatNumber(rows.count)}</span>}
        <p className="muted spacer truncate">
          Where it has been, newest first. To keep a lost commit, make a branch there.
        </p>
        <Button small icon={X} label="Close the reflog" onClick={() => showView(HISTORY_VIEW)} />
      </header>
      {problem && <EmptyState icon={History} title={visible(problem.message, '\n')} />}
      {data?.count === 0 && <EmptyState icon={History} title="Git has recorded no moves of this ref" />}
      {rows.count > 0 && <Entries key={fullName} rows={rows} />}
    </section>
  )
}
