import { useListed, useInvalidPattern, type Listed } from '../queries'
import './files.css'
import { CircleCheck } from 'lucide-react'
import { useCallback } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { isEmptySelection } from '../../../../shared/model/action'
import { asBytes } from '../../../../shared/util/bytes'
import { SCOPES, type Section, type SectionListing } from '../../../../shared/model/listing'
import { formatNumber } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { EmptyState } from '../../../ui/EmptyState'
import { Split } from '../../../ui/Split'
import { timed } from '../../../ui/timed'
import { actionOnNames, quickAction } from './actions'
import { FileList, ROW_HEIGHT } from './FileList'

const TITLES: Record<Exclude<Section, 'files'>, string> = {
  conflicted: 'Conflicted',
  unstaged: 'Unstaged',
  staged: 'Staged',
}
const SIZES: Partial<Record<Section, string>> = { conflicted: '45%', staged: '32%' }
const WHEN_EMPTY: Partial<Record<Section, string>> = {
  unstaged: 'No edits to stage.',
  staged: 'Stage files to commit them.',
}

/** Stages or unstages what the section shows. */
function SectionButton({ listed: { query, sections }, listing }: { listed: Listed; listing: SectionListing }) {
  const { section, shown, total } = listing
  const verb = section === 'staged' ? 'Unstage' : 'Stage'
  // '.' would include the conflicts, which have a section of their own.
  const isEverything = shown === total && !sections.some((other) => other.section === 'conflicted' && other.total > 0)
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

function SectionView({ section }: { section: Section }) {
  const listed = useListed((listed) => listed)
  const listing = listed?.sections.find((each) => each.section === section)
  if (!listed || !listing) return null
  const { total, shown, picked } = listing
  const title = section === 'files' ? SCOPES[listed.query.scope].label : TITLES[section]
  const isPicking = !isEmptySelection(listed.query.selection) && total > 0
  const word = listed.query.selection.kind === 'pattern' ? 'match' : 'picked'
  return (
    <section className="pane file-section" aria-label={title}>
      <header className="toolbar">
        <h2 {...timed('list')}>{title}</h2>
        <span className="badge truncate section-count">
          {isPicking ? `${formatNumber(picked)} of ${formatNumber(total)} ${word}` : formatNumber(total)}
        </span>
        {shown < total && section !== 'unstaged' && section !== 'files' && (
          <span className="badge warning">{formatNumber(total - shown)} hidden</span>
        )}
        <span className="spacer" />
        {shown > 0 && (section === 'staged' || section === 'unstaged') && (
          <SectionButton listed={listed} listing={listing} />
        )}
      </header>
      {shown > 0 ? (
        <FileList listed={listed} listing={listing} label={`${title} files`} />
      ) : (
        <p className="muted section-empty">
          {total > 0 ? 'None of these matches.' : (WHEN_EMPTY[section] ?? 'There are none.')}
        </p>
      )}
    </section>
  )
}

const isClean = ({ query, sections }: Listed) => query.scope === 'changes' && sections.every(({ total }) => total === 0)

/** The minimum height of each section that is shown, in their order. */
function minHeights(listed: Listed | null): Partial<Record<Section, number>> {
  const shown = listed?.sections.filter(({ section, total }) => section !== 'conflicted' || total > 0) ?? []
  // Conflicts matter most, so they keep up to two rows when the other sections shrink to their headers.
  const rowsOf = ({ section, shown }: SectionListing) => (section === 'conflicted' ? Math.min(shown, 2) : 0)
  return Object.fromEntries(shown.map((listing) => [listing.section, 32 + ROW_HEIGHT * rowsOf(listing)]))
}

/** A new listing renders the sections again, but the panes around them only if their number or sizes change. */
export function FileSections() {
  const hasNoChanges = useListed((listed) => listed && isClean(listed))
  const heights = useListed(useShallow(minHeights))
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
  const panes = (Object.keys(heights) as Section[]).map((section) => ({
    id: section,
    size: SIZES[section],
    minSize: heights[section]!,
    content: <SectionView section={section} />,
  }))
  return (
    <div className={isInvalid ? 'file-sections outdated' : 'file-sections'} inert={isInvalid}>
      <Split name="sections" orientation="vertical" panes={panes} />
    </div>
  )
}
