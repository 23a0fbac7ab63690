import { useListed, useInvalidPattern, type Listed } from '../queries'
import './files.css'
import { CircleCheck } from 'lucide-react'
import { useCallback } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { isEmptySelection } from '../../../../shared/model/action'
import { asBytes } from '../../../../shared/util/bytes'
import { SCOPES, type Section, type SectionListing } from '../../../../shared/model/listing'
import { formatNumber } from '../../../../shared/util/wording'
import { summaryOf, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { EmptyState } from '../../../ui/EmptyState'
import { Split } from '../../../ui/Split'
import { timed } from '../../../ui/timed'
import { openAbsorb } from '../../rewrite/absorb/open'
import { actionOnNames, quickAction } from './actions'
import { FileList, ROW_HEIGHT } from './FileList'
import { useSteadySections, type RowCounts } from './useSteadySections'

const TITLES: Record<Exclude<Section, 'files'>, string> = {
  conflicted: 'Conflicted',
  unstaged: 'Unstaged',
  staged: 'Staged',
}
const HEADER_HEIGHT = 32
const ROOM_BELOW_ROWS = 4
const WHEN_EMPTY: Partial<Record<Section, string>> = {
  unstaged: 'No edits to stage.',
  staged: 'Stage files to commit them.',
}

/** Stages or unstages what the section shows. */
function SectionButton({ listed: { query, sections }, listing }: { listed: Listed; listing: SectionListing }) {
  const { section, shown, total } = listing
  const verb = section === 'staged' ? 'Unstage' : 'Stage'
  const hidesSubmodules = useApp((state) => section === 'unstaged' && summaryOf(state)?.hidesSubmodules)
  // '.' would include the conflicts, which have a section of their own, and the submodules that are hidden.
  const isEverything =
    shown === total && !hidesSubmodules && !sections.some((other) => other.section === 'conflicted' && other.total > 0)
  const action = useCallback(
    async () =>
      isEverything
        ? quickAction(verb, { kind: 'pattern', elements: ['.'] })
        : actionOnNames(verb, await api.names(query, section, { folder: asBytes('') })),
    [isEverything, verb, query, section],
  )
  return (
    <ActionButton small look="quiet" action={action}>
      {verb} {shown === total ? 'all' : 'these'}
    </ActionButton>
  )
}

function AbsorbButton({ listed: { query }, listing: { shown, total } }: { listed: Listed; listing: SectionListing }) {
  const canAbsorb = useApp((state) => Boolean(summaryOf(state)?.branch.commit) && !summaryOf(state)?.operation)
  const open = async () =>
    openAbsorb(
      shown === total ? undefined : { kind: 'names', names: await api.names(query, 'staged', { folder: asBytes('') }) },
    )
  const title = 'Put each staged hunk into the unpushed commit that last touched its lines'
  return (
    canAbsorb && (
      <Button small look="quiet" title={title} onClick={() => attempt(open())}>
        Absorb…
      </Button>
    )
  )
}

function SectionView({ section }: { section: Section }) {
  const listed = useListed((listed) => listed)
  const listing = listed?.sections.find((each) => each.section === section)
  if (!listed || !listing) return null
  const { total, shown, picked } = listing
  const title = section === 'files' ? SCOPES[listed.query.scope].label : TITLES[section]
  const isPicking = !isEmptySelection(listed.query.selection) && total > 0
  const word = listed.query.selection.kind === 'pattern' ? 'match' : 'picked'
  return (
    <section className={shown > 0 ? 'pane file-section' : 'file-section'} aria-label={title} data-section={section}>
      <header className="toolbar">
        <h2 {...timed('list')}>{title}</h2>
        <span className="badge truncate section-count">
          {isPicking ? `${formatNumber(picked)} of ${formatNumber(total)} ${word}` : formatNumber(total)}
        </span>
        {shown < total && section !== 'unstaged' && section !== 'files' && (
          <span className="badge warning">{formatNumber(total - shown)} hidden</span>
        )}
        <span className="muted truncate spacer section-empty">
          {shown === 0 && (total > 0 ? 'None of these matches.' : (WHEN_EMPTY[section] ?? 'There are none.'))}
        </span>
        {shown > 0 && section === 'staged' && <AbsorbButton listed={listed} listing={listing} />}
        {shown > 0 && (section === 'staged' || section === 'unstaged') && (
          <SectionButton listed={listed} listing={listing} />
        )}
      </header>
      {shown > 0 && <FileList listed={listed} listing={listing} label={`${title} files`} />}
    </section>
  )
}

const isClean = ({ query, sections }: Listed) => query.scope === 'changes' && sections.every(({ total }) => total === 0)

/** No window is this high, so a longer list changes nothing in the layout. */
const MAX_ROWS_IN_VIEW = 200

function rowCounts(listed: Listed | null): RowCounts {
  const shown = listed?.sections.filter(({ section, total }) => section !== 'conflicted' || total > 0) ?? []
  return Object.fromEntries(shown.map(({ section, rowCount }) => [section, Math.min(rowCount, MAX_ROWS_IN_VIEW)]))
}

/** A new listing renders the sections again, but the panes around them only if their number or sizes change. */
export function FileSections() {
  const hasNoChanges = useListed((listed) => listed && isClean(listed))
  const [counts, steadying] = useSteadySections(useListed(useShallow(rowCounts)))
  const isInvalid = useInvalidPattern() !== null
  if (hasNoChanges === null) return <div className="file-sections" />
  if (hasNoChanges) {
    return (
      <div className="pane file-sections">
        <EmptyState icon={CircleCheck} title="No changes">
          <span style={{ display: 'block' }} {...timed('list')}>
            Files appear here as soon as you edit them.
          </span>
        </EmptyState>
      </div>
    )
  }
  const panes = (Object.entries(counts) as [Section, number][]).map(([section, rows]) => ({
    id: section,
    // Conflicts matter most, so they keep up to two rows when the other sections shrink to their headers.
    minSize: HEADER_HEIGHT + (section === 'conflicted' ? ROW_HEIGHT * Math.min(rows, 2) : 0),
    need: HEADER_HEIGHT + (rows > 0 ? ROW_HEIGHT * rows + ROOM_BELOW_ROWS : 0),
    content: <SectionView section={section} />,
  }))
  return (
    <div className={isInvalid ? 'file-sections outdated' : 'file-sections'} inert={isInvalid} {...steadying}>
      <Split name="file-sections" orientation="vertical" panes={panes} />
    </div>
  )
}
