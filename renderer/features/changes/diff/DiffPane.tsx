import { useShownConflict } from '../useShownConflict'
import type { Query } from '../../../data/query/query'
import { usePlans } from '../../../actions/state/plans'
import '../../../diff/diff.css'
import { CircleAlert, FileDiff, FileQuestion } from 'lucide-react'
import { useState, useMemo } from 'react'
import type { Action } from '../../../../shared/model/action'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import type { Comparison, Diff } from '../../../../shared/diff/diff'
import { MODE } from '../../../../shared/model/entry'
import type { FileRow, Section } from '../../../../shared/model/listing'
import { api } from '../../../data/bridge'
import { Shortcuts } from './Shortcuts'
import { summaryOf, useApp } from '../../../data/app'
import { StateMark } from '../../../ui/StateMark'
import { usePicking } from '../picking/store'
import { useChanges } from '../store'
import { useCommand } from '../../../actions/state/store'
import { ConflictPane, LeftoverEdits } from '../../conflicts/ConflictPane'
import { EmptyState } from '../../../ui/EmptyState'
import { PathLabel } from '../../../ui/PathLabel'
import { useQuery } from '../../../data/query/useQuery'
import { DiffBodyView } from '../../../diff/DiffBodyView'
import { LayoutSwitch, LineCounts, modeRemarks } from '../../../diff/header-parts'
import { LINE_VERBS, lineVerbsInPlan, lineActionsOf, type LineVerb } from './line-verbs'
import { Why } from './Why'

/** A file of the list, or of a plan. */
type Subject = { path: Bytes } & (
  { section: Section; row: FileRow } | { action: Action; lineSource: string | null; isPicking?: true }
)

interface Loaded {
  subject: Subject
  comparison: Comparison | null
  diff: Diff | null
}

const diffQuery: Query<[Subject, isLarge: boolean], Loaded> = {
  name: 'fileDiff',
  async fetch([subject, isLarge], { signal }) {
    const comparison = await ('action' in subject
      ? api.planComparison(subject.action, subject.path)
      : api.comparison(subject.section, subject.path))
    // Asking for an outdated diff would cancel the one that is wanted now.
    signal.throwIfAborted()
    return { subject, comparison, diff: comparison && (await api.paneDiff('changes', comparison, isLarge)) }
  },
}

function remarksOn({ subject, diff }: Loaded): string[] {
  const row = 'row' in subject ? subject.row : null
  return [
    'action' in subject && !subject.isPicking && 'Preview: what the command below would change',
    row?.renamedFrom && `Renamed from ${displayPath(row.renamedFrom)}`,
    ...(diff ? modeRemarks(diff) : []),
  ].filter((remark) => typeof remark === 'string')
}

function verbsFor({ subject, comparison, diff }: Loaded): LineVerb[] {
  if (!comparison || [diff?.from?.mode, diff?.to?.mode].includes(MODE.symlink)) return []
  return 'action' in subject ? lineVerbsInPlan(subject.lineSource, comparison) : (LINE_VERBS[subject.section] ?? [])
}

function LoadedDiff({ loaded, onShowLarge }: { loaded: Loaded; onShowLarge: () => void }) {
  const layout = useApp((state) => state.settings.diffLayout)
  const { subject, comparison, diff } = loaded
  return (
    <>
      <header className="toolbar">
        {'row' in subject && <StateMark state={subject.row.state} />}
        <h2>
          <PathLabel path={subject.path} />
        </h2>
        {diff && <LineCounts diff={diff} />}
        <span className="spacer" />
        <Why path={subject.path} />
        <LayoutSwitch />
      </header>
      {remarksOn(loaded).map((remark) => (
        <p key={remark} className="diff-remark selectable">
          {remark}
        </p>
      ))}
      {comparison && diff ? (
        <DiffBodyView
          key={`${'section' in subject && subject.section}\0${subject.path}`}
          {...{ comparison, diff, layout, onShowLarge }}
          actions={lineActionsOf(verbsFor(loaded))}
        />
      ) : 'isPicking' in subject ? (
        <EmptyState icon={FileDiff} title="No lines are left to restore" />
      ) : (
        <EmptyState icon={FileQuestion} title="No diff to show beforehand">
          The new content exists only once the command has run.
        </EmptyState>
      )}
    </>
  )
}

/** The file that is chosen in the plan, or else the one that is selected in the list. */
function useSubject(): Subject | null {
  const inspected = useCommand((state) => state.inspected)
  const held = usePlans((plans) => (inspected === null ? null : plans.held))
  const { restore, path } = usePicking()
  const section = useChanges((state) => state.current?.section)
  // As text, and without what a pattern changes, so that typing a pattern does not load the same diff again.
  const rowText = useChanges(({ current }) =>
    current?.row.kind === 'file' ? JSON.stringify({ ...current.row, picked: false, elements: [], depth: 0 }) : null,
  )
  return useMemo(() => {
    if (held && inspected !== null) return { path: inspected, action: held.action, lineSource: held.plan.lineSource }
    if (restore)
      return path === null
        ? null
        : { path, action: restore, lineSource: String(restore.options.source), isPicking: true }
    const row = rowText === null ? null : (JSON.parse(rowText) as FileRow)
    return row && section ? { path: row.path, section, row } : null
  }, [held, inspected, restore, path, rowText, section])
}

function FileDiffPane() {
  const subject = useSubject()
  const isClean = useApp((state) => summaryOf(state)?.changedFiles === 0)
  const [largePath, setLargePath] = useState<Bytes | null>(null)
  const { data: loaded, problem } = useQuery(diffQuery, subject && [subject, largePath === subject.path])
  return (
    <section className="pane diff-pane" aria-label="Diff">
      {loaded && <LoadedDiff loaded={loaded} onShowLarge={() => setLargePath(loaded.subject.path)} />}
      {!subject && isClean && <Shortcuts />}
      {!subject && !isClean && (
        <EmptyState icon={FileDiff} title="No file selected">
          Select a file to see its changes.
        </EmptyState>
      )}
      {problem && (
        <EmptyState icon={CircleAlert} title="The diff could not be read">
          {problem.message}
        </EmptyState>
      )}
      <LeftoverEdits />
    </section>
  )
}

export function DiffPane() {
  const conflicted = useShownConflict()
  return conflicted === null ? <FileDiffPane /> : <ConflictPane path={conflicted} />
}
