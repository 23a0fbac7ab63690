import { attempt } from '../../data/notices'
import { Loading } from '../../ui/Loading'
import { elementsOf } from '../../actions/pathspec/elements'
import { defineQuery } from '../../data/query/query'
import { useSelectedSeries, reloadReviews, reviewInbox } from './queries'
import './review.css'
import { Inbox, MailOpen } from 'lucide-react'
import { memo, useEffect, useMemo } from 'react'
import type { Bytes } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { Button } from '../../ui/Button'
import { EmptyState } from '../../ui/EmptyState'
import { choose } from '../../actions/menus/Menu'
import { useStable } from '../../ui/hooks/stable'
import { Split } from '../../ui/Split'
import { useQuery } from '../../data/query/useQuery'
import { IMPORT_CHOICES, importPatches } from './importing'
import { ImportProblems, InboxPane, SourceTools } from './InboxPane'
import { handleKey } from './keys'
import { MailEntries } from './MailEntries'
import { MailPane } from './MailPane'
import { partsFor } from './slots'
import { useReview } from './store'
import { useTriage } from './triage/store'

const NO_FILES: Bytes[] = []

/** Whether a key or a paste is meant for the view, and not for a field, a dialog or a menu. */
const isForView = ({ target, defaultPrevented }: Event) =>
  !defaultPrevented &&
  !(target as Element).closest?.('textarea, input:not([type=checkbox]), dialog, [role=menu], .sidebar [role=tree]')

function useViewKeys(files: Bytes[]): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (isForView(event) && !event.ctrlKey && !event.metaKey && !event.altKey && handleKey(event.key, files))
        event.preventDefault()
    }
    const onPaste = (event: ClipboardEvent) => {
      const text = event.clipboardData?.getData('text/plain')
      if (isForView(event) && text) attempt(importPatches({ kind: 'text', text }))
    }
    document.addEventListener('keydown', onKeyDown)
    document.addEventListener('paste', onPaste)
    return () => {
      document.removeEventListener('keydown', onKeyDown)
      document.removeEventListener('paste', onPaste)
    }
  }, [files])
}

/** An import can add replies to a mail, so each import fetches it again. */
const detailQuery = defineQuery({
  name: 'mailDetail',
  async fetch([key, pattern, owner]: [key: string, pattern: string, owner: string | null, imports: number]) {
    const elements = owner === null ? elementsOf(pattern) : await api.ownedElements(key, elementsOf(pattern), owner)
    return { ...(await api.mailDetail(key, elements)), elements }
  },
})

/** The inbox above the files of the selected mail, and beside them that mail at full height. */
function Panes() {
  const pattern = useReview((state) => state.pattern)
  const key = useReview((state) => state.selected)
  const imports = useReview((state) => state.imports)
  const series = useSelectedSeries()
  const hasRound = series !== undefined && !series.isListedOnly
  const owner = useTriage((state) => state.owner)
  const { data } = useQuery(detailQuery, hasRound && key ? [key, pattern, owner, imports] : null)
  const detail = hasRound ? data : undefined
  const { ListedOnly, ListedFiles } = partsFor(series)
  // What was said of an earlier round is carried over to the later ones when the reviewer leaves it.
  const earlierRound = series?.isNewest === false ? series.id : null
  useEffect(() => (earlierRound ? reloadReviews : undefined), [earlierRound])
  const files = useMemo(() => (detail ? detail.files.filter(({ matches }) => matches) : []), [detail])
  const elements = useStable(detail?.elements ?? [])
  useViewKeys(useMemo(() => files.map(({ path }) => path), [files]))
  const entries = detail ? (
    <MailEntries {...{ detail, files }} />
  ) : (
    series?.isListedOnly && ListedFiles && <ListedFiles key={series.id} series={series} />
  )
  const lists = (
    <Split
      name="review-lists"
      orientation="vertical"
      panes={[
        { id: 'inbox', minSize: 200, content: <InboxPane /> },
        { id: 'entries', size: '35%', minSize: 60, content: entries },
      ]}
    />
  )
  const mail = detail ? (
    <MailPane {...{ detail, elements, files }} />
  ) : series?.isListedOnly && ListedOnly ? (
    <ListedOnly key={series.id} series={series} />
  ) : (
    <div className="pane">
      <EmptyState icon={MailOpen} title="No patch selected" />
    </div>
  )
  return (
    <Split
      name="review"
      orientation="horizontal"
      panes={[
        { id: 'patches', size: '35%', minSize: 360, content: lists },
        { id: 'patch', minSize: 380, content: mail },
      ]}
    />
  )
}

function Welcome() {
  const isImporting = useReview((state) => state.isImporting)
  useViewKeys(NO_FILES)
  const actions = IMPORT_CHOICES.map((choice, at) => (
    <Button key={choice.label} look={at === 0 ? 'primary' : 'plain'} onClick={() => choose(choice)}>
      {choice.label}
    </Button>
  ))
  return (
    <section className="pane" aria-label="Patches">
      <SourceTools />
      <ImportProblems />
      {isImporting ? (
        <Loading>Importing…</Loading>
      ) : (
        <EmptyState icon={Inbox} title="Nothing to review yet" actions={actions}>
          Drop or paste patches, diffs or mailboxes here, or import them, or a branch.
        </EmptyState>
      )}
    </section>
  )
}

export const ReviewView = memo(function ReviewView() {
  const count = reviewInbox.use(({ data }) => data?.series.length)
  if (count === undefined)
    return (
      <div className="pane">
        <Loading>Reading the inbox…</Loading>
      </div>
    )
  return count === 0 ? <Welcome /> : <Panes />
})
