import { Bookmark, ChevronDown, Download, SearchX, X } from 'lucide-react'
import { useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import type { ElementCount } from '../../../shared/model/listing'
import { isFiltering } from '../../../shared/features/review/triage/filter'
import { countOf } from '../../../shared/util/wording'
import { PathField } from '../../actions/pathspec/PathField'
import { PatternReport } from '../../actions/pathspec/PatternReport'
import { SavedPatterns } from '../../actions/pathspec/SavedPatterns'
import { RevisionField } from '../history/parts'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { EmptyState } from '../../ui/EmptyState'
import { Menu } from '../../actions/menus/Menu'
import { Spinner } from '../../ui/Loading'
import { callQuery } from '../../data/query/query'
import { useRepositorySettings } from '../../data/settings'
import { IMPORT_CHOICES } from './importing'
import { InboxList } from './InboxList'
import { inboxToolsSlot } from './slots'
import { useReview } from './store'
import { useInbox, useInboxRows } from './queries'
import { isTried, useChecks } from './checks'
import { ActiveFilters, FilterBar, OwnerAreas } from './triage/FilterBar'
import { clearFilters } from './triage/filtering'
import { currentFilter, useTriaged } from './triage/listed'
import { MarkedBar } from './triage/MarkedBar'
import { RunProgress } from './triage/RunResult'

const MAX_PROBLEMS_SHOWN = 20

const setPattern = (pattern: string) => useReview.setState({ pattern })
const COMPLETER = { query: callQuery('completeInboxPath', { scope: 'repository' }), args: [] as [] }
const describe = ({ matched, exclude }: ElementCount) =>
  matched === 0 ? 'no match' : `${exclude ? 'excludes ' : ''}${countOf(matched, 'file')}`

function Areas() {
  const areas = useRepositorySettings().savedPathspecs
  const counts = useInbox()?.areas
  const pattern = useReview((state) => state.pattern.trim())
  return (
    <div className="areas" role="group" aria-label="Areas and filters">
      {areas.map((area, at) => (
        <Button
          key={area.name}
          small
          icon={Bookmark}
          title={visible(area.pattern)}
          aria-pressed={pattern === area.pattern}
          onClick={() => setPattern(pattern === area.pattern ? '' : area.pattern)}
        >
          {visible(area.name)} <span className="muted">{counts?.[at] ?? '–'}</span>
        </Button>
      ))}
      <OwnerAreas />
      <ActiveFilters />
    </div>
  )
}

function Filter() {
  const pattern = useReview((state) => state.pattern)
  const report = useInbox()?.report
  const invalid = report?.kind === 'invalid' && pattern !== '' ? report : null
  const { elements, advice = [] } = report?.kind === 'matched' ? report : {}
  const trigger = (
    <Button icon={Download}>
      Import
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <div className="review-filter">
      <div className="toolbar">
        <PathField
          id="review-pattern"
          placeholder="Paths, such as src/*.ts"
          text={pattern}
          onText={setPattern}
          isInvalid={invalid !== null}
          completer={COMPLETER}
          onArrowDown={() => document.getElementById('inbox')?.focus()}
        />
        <SavedPatterns usePattern={() => pattern} onPattern={setPattern} />
        <Menu trigger={trigger} groups={[IMPORT_CHOICES]} />
      </div>
      <FilterBar />
      <Areas />
      {pattern.trim() !== '' && (
        <div className="picker-details">
          <PatternReport onPattern={setPattern} {...{ pattern, invalid, elements, advice, describe }} />
        </div>
      )}
    </div>
  )
}

export const SourceTools = () => inboxToolsSlot.values.map((Tools, at) => <Tools key={at} />)

export function ImportProblems() {
  const problems = useReview((state) => state.problems)
  const dismiss = (
    <Button small icon={X} label="Dismiss these problems" onClick={() => useReview.setState({ problems: [] })} />
  )
  return (
    problems.length > 0 && (
      <div className="import-problems">
        <Callout level="error" actions={dismiss}>
          {problems.slice(0, MAX_PROBLEMS_SHOWN).map((problem, at) => (
            <p key={at}>{visible(problem)}</p>
          ))}
          {problems.length > MAX_PROBLEMS_SHOWN && <p>And {problems.length - MAX_PROBLEMS_SHOWN} more.</p>}
        </Callout>
      </div>
    )
  )
}

function Footer() {
  const base = useReview((state) => state.base)
  const problem = useChecks((checks) => checks.baseProblem)
  const isImporting = useReview((state) => state.isImporting)
  const results = useChecks((checks) => checks.results)
  const inbox = useInbox()
  const [typed, setTyped] = useState(base)
  const toTry = (inbox?.series ?? []).filter(isTried).flatMap(({ patches }) => patches.filter(({ damage }) => !damage))
  const [undamaged, checked] = [toTry.length, toTry.filter(({ key }) => key in results).length]
  const choose = () => useReview.setState({ base: typed.trim() })
  const isBusy = isImporting || (checked < undamaged && !problem)
  return (
    <footer className="review-footer">
      {problem && <Callout level="error">{problem}</Callout>}
      <RunProgress />
      <div className="toolbar">
        <label className="toolbar spacer">
          Try on
          <RevisionField
            placeholder="Its base, or HEAD"
            value={typed}
            onChange={setTyped}
            onBlur={choose}
            onKeyDown={({ key }) => key === 'Enter' && choose()}
          />
        </label>
        <span className="toolbar muted" role="status">
          {isBusy && <Spinner />}
          {isImporting
            ? 'Importing…'
            : isBusy
              ? `Tried ${checked} of ${undamaged}`
              : countOf(undamaged, 'patch', 'patches')}
        </span>
      </div>
    </footer>
  )
}

function NothingListed() {
  const title = isFiltering(useTriaged(currentFilter))
    ? 'Nothing matches these filters'
    : 'No patch touches these paths'
  return <EmptyState icon={SearchX} title={title} actions={<Button onClick={clearFilters}>Show everything</Button>} />
}

export function InboxPane() {
  const isEmpty = useInboxRows().length === 0
  return (
    <section className="pane" aria-label="Patches">
      <Filter />
      <SourceTools />
      <ImportProblems />
      {isEmpty ? <NothingListed /> : <InboxList />}
      <MarkedBar />
      <Footer />
    </section>
  )
}
