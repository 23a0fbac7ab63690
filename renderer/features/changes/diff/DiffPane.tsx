import '../../../diff/diff.css'
import { CircleAlert, FileDiff, FileQuestion } from 'lucide-react'
import { useCallback, useState } from 'react'
import type { Action } from '../../../../shared/model/action'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import type { Comparison, Diff } from '../../../../shared/diff/diff'
import { MODE } from '../../../../shared/model/entry'
import type { FileRow, Section } from '../../../../shared/model/listing'
import { api } from '../../../data/bridge'
import { afterFirstList } from '../../../data/memoize'
import { Shortcuts } from './Shortcuts'
import { generationOf, summaryOf, useApp } from '../../../data/app'
import { StateMark } from '../../../ui/StateMark'
import { useChanges } from '../store'
import { useCommand } from '../../../actions/state/store'
import { ConflictPane, StrandedEdits } from '../../conflicts/ConflictPane'
import { useShownConflict } from '../../conflicts/layout'
import { EmptyState } from '../../../ui/EmptyState'
import { PathLabel } from '../../../ui/PathLabel'
import { useAnswer } from '../../../data/query/useQuery'
import { DiffBodyView } from '../../../diff/DiffBodyView'
import { LayoutSwitch, LineCounts, modeRemarks } from '../../../diff/header-parts'
import { LINE_VERBS, lineVerbsInPlan, type LineVerb } from './line-verbs'
import { Why } from './Why'

/** A file of the list, or of a plan. */
type Subject = { path: Bytes } & ({ section: Section; row: FileRow } | { action: Action })

interface Loaded {
  subject: Subject
  generation: number
  comparison: Comparison | null
  diff: Diff | null
}

function remarksOn({ subject, diff }: Loaded): string[] {
  const row = 'row' in subject ? subject.row : null
  return [
    'action' in subject && 'Preview: what the command in the command bar would change',
    row?.renamedFrom && `Renamed from ${displayPath(row.renamedFrom)}`,
    ...(diff ? modeRemarks(diff) : []),
  ].filter((remark) => typeof remark === 'string')
}

function verbsFor({ subject, comparison, diff }: Loaded): LineVerb[] {
  if (!comparison || [diff?.from?.mode, diff?.to?.mode].includes(MODE.symlink)) return []
  return 'action' in subject ? lineVerbsInPlan(subject.action, comparison) : (LINE_VERBS[subject.section] ?? [])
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
          verbs={verbsFor(loaded)}
        />
      ) : (
        <EmptyState icon={FileQuestion} title="No diff to show beforehand">
          The new content exists only once the command has run.
        </EmptyState>
      )}
    </>
  )
}

function FileDiffPane() {
  const generation = useApp(generationOf)
  const inspected = useCommand((state) => state.inspected)
  const action = useCommand((state) => (state.inspected === null ? undefined : state.held?.action))
  const section = useChanges((state) => state.current?.section)
  // As text, so that a listing that still has the same row does not load its diff again.
  const rowText = useChanges(({ current }) =>
    current?.row.kind === 'file' ? JSON.stringify({ ...current.row, picked: false, elements: [], depth: 0 }) : null,
  )
  const isClean = useApp((state) => summaryOf(state)?.changedFiles === 0)
  const [largePath, setLargePath] = useState<Bytes | null>(null)

  const { value: loaded, problem } = useAnswer(
    useCallback(
      async (isWanted: () => boolean): Promise<Loaded | null> => {
        const row = rowText === null ? null : (JSON.parse(rowText) as FileRow)
        const subject: Subject | null =
          action && inspected !== null
            ? { path: inspected, action }
            : row && section
              ? { path: row.path, section, row }
              : null
        if (!subject) return null
        await afterFirstList()
        const comparison = await ('action' in subject
          ? api.planComparison(subject.action, subject.path)
          : api.comparison(subject.section, subject.path))
        // Asking for this diff would stop the one that is wanted now.
        if (!isWanted()) return null
        return {
          subject,
          generation,
          comparison,
          diff: comparison && (await api.paneDiff('changes', comparison, largePath === subject.path)),
        }
      },
      [action, inspected, rowText, section, generation, largePath],
    ),
  )

  return (
    <section className="pane diff-pane" aria-label="Diff">
      {loaded && <LoadedDiff loaded={loaded} onShowLarge={() => setLargePath(loaded.subject.path)} />}
      {loaded === null && isClean && <Shortcuts />}
      {loaded === null && !isClean && (
        <EmptyState icon={FileDiff} title="No file selected">
          Select a file to see its changes.
        </EmptyState>
      )}
      {problem && (
        <EmptyState icon={CircleAlert} title="The diff could not be read">
          {problem.message}
        </EmptyState>
      )}
      <StrandedEdits />
    </section>
  )
}

export function DiffPane() {
  const conflicted = useShownConflict()
  return conflicted === null ? <FileDiffPane /> : <ConflictPane path={conflicted} />
}
