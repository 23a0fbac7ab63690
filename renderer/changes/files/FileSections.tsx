import './files.css'
import { CircleCheck } from 'lucide-react'
import { useCallback } from 'react'
import { isEmptySelection } from '../../../shared/action'
import { asBytes } from '../../../shared/bytes'
import { SCOPES, type Section, type SectionListing } from '../../../shared/listing'
import { formatNumber } from '../../../shared/wording'
import { api } from '../../api'
import { ActionButton } from '../../command/ActionButton'
import { EmptyState } from '../../ui/EmptyState'
import { Split } from '../../ui/Split'
import { timed } from '../../ui/timed'
import { useChanges, type Listed } from '../store'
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
  // '.' would take in the conflicts, which have a section of their own.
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

function SectionView({ listed, listing }: { listed: Listed; listing: SectionListing }) {
  const { section, total, shown, picked } = listing
  const title = section === 'files' ? SCOPES[listed.query.scope].label : TITLES[section]
  const isPicking = !isEmptySelection(listed.query.selection) && total > 0
  const word = listed.query.selection.kind === 'pattern' ? 'match' : 'picked'
  return (
    <section className="pane file-section" aria-label={title}>
      <header className="toolbar">
        <h2 {...timed('list')}>{title}</h2>
        <span className="badge">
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

export function FileSections() {
  const listed = useChanges((state) => state.listed)
  const isInvalid = useChanges((state) => state.invalid !== null)
  if (!listed) return <div className="file-sections" />
  if (listed.query.scope === 'changes' && listed.sections.every(({ total }) => total === 0)) {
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
  const panes = listed.sections.map(
    (listing) =>
      (listing.section !== 'conflicted' || listing.total > 0) && {
        id: listing.section,
        size: SIZES[listing.section],
        // Conflicts are what there is to do, so a low pane takes its room from the other sections.
        least: listing.section === 'conflicted' ? 32 + ROW_HEIGHT * Math.min(listing.shown, 2) : 32,
        content: <SectionView listed={listed} listing={listing} />,
      },
  )
  return (
    <div className={isInvalid ? 'file-sections outdated' : 'file-sections'} inert={isInvalid}>
      <Split name="sections" orientation="vertical" panes={panes} />
    </div>
  )
}
