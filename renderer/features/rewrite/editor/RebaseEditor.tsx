import './rebase.css'
import { memo, useCallback, useMemo, useState } from 'react'
import {
  AUTOSQUASH_MARKS,
  commitsLeft,
  idOf,
  isCommitLine,
  problemWithTodo,
  subjectOf,
  type Line,
} from '../../../../shared/features/rewrite/lines'
import type { RangeCommit, RebaseRange } from '../../../../shared/features/rewrite/range'
import { isMerge } from '../../../../shared/features/rewrite/starting-lines'
import type { DiffSource } from '../../../../shared/ipc/diff'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { countOf, listOf } from '../../../../shared/util/wording'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { DiffViewer } from '../../../diff/DiffViewer'
import { Callout } from '../../../ui/Callout'
import { CheckField } from '../../../ui/Field'
import { useDebouncedRepeats } from '../../../ui/hooks/stable'
import { useBodyClass } from '../../../ui/hooks/useBodyClass'
import { actionOfDraft, laidOut, startingDraft, type Draft, type Rebase } from './draft'
import { OtherBranches } from './OtherBranches'
import { KEYS, TodoList } from './TodoList'
import { useForecast } from './useForecast'

const LAYS_OUT = 'Lays the list out anew. Rewords, edits and drops are kept.'

function warningsOf({ commits, branches, updatesRefs }: RebaseRange, { keepsMerges, along, lines }: Draft): string[] {
  const merges = keepsMerges ? 0 : commits.filter(isMerge).length
  const pushed = commits.filter(({ isPushed }) => isPushed).length
  const staying = branches.filter(({ name }) => !along.includes(name)).map(({ name }) => visible(name))
  const why = !updatesRefs && along.length === 0 ? ', as rebase.updateRefs or --no-update-refs asks' : ''
  return [
    merges > 0 && `This leaves out ${countOf(merges, 'merge')}, and puts the merged commits in one line.`,
    pushed > 0 &&
      `${countOf(pushed, 'commit is', 'commits are')} already pushed. Rewriting that history takes a forced push, and others may have built on it.`,
    staying.length > 0 && `${listOf(staying)} ${staying.length > 1 ? 'stay' : 'stays'} on the old commits${why}.`,
    lines.some(({ step }) => step === 'exec') && 'No preview runs an exec, so the plan leaves out what it does.',
  ].filter((text) => text !== false)
}

const CommitDiff = memo(function CommitDiff({ commit }: { commit: RangeCommit }) {
  const { oid, parents, author } = commit
  const source = useMemo(
    (): DiffSource => ({ kind: 'commits', pair: { from: parents[0] ?? null, to: oid }, elements: [] }),
    [oid, parents],
  )
  return (
    <div className="pane commit-diff">
      <p className="toolbar">
        <code className="muted">{shortOid(oid)}</code>
        <strong className="truncate spacer">{visible(subjectOf(commit))}</strong>
        <span className="muted truncate">{visible(author)}</span>
      </p>
      <DiffViewer source={source} label="Diff of the commit" />
    </div>
  )
})

export function RebaseEditor({ rebase }: { rebase: Rebase }) {
  const { range, name } = rebase
  useBodyClass('arranging-rebase')
  const [draft, setDraft] = useState(() => startingDraft(rebase))
  const [wanted, select] = useState(rebase.selected)
  const editLines = useCallback(
    (edit: (lines: Line[]) => Line[]) => setDraft((old) => ({ ...old, lines: edit(old.lines) })),
    [],
  )
  const { lines } = draft
  const flaw = problemWithTodo(lines)
  const action = flaw ? null : actionOfDraft(rebase, draft)
  const { snags, summary } = useForecast(action)

  const commits = lines.filter(isCommitLine)
  const selected = lines.find((line) => idOf(line) === wanted) ?? commits[0] ?? lines[0]
  const shown = lines.slice(0, lines.indexOf(selected!) + 1).findLast(isCommitLine) ?? commits[0]
  const diffed = useDebouncedRepeats(shown?.commit, 80)
  const warnings = warningsOf(range, draft)
  return (
    <ActionDialog wide title={`Rebase ${name} interactively`} confirm="Rebase" action={action}>
      <p className="field-row muted">
        <span>Oldest first. {KEYS}</span>
        <span className="badge" role="status">
          {countOf(commits.length, 'commit')} → {commitsLeft(lines)}
        </span>
      </p>
      <div className="rebase-editor">
        <TodoList
          {...{ draft, snags }}
          branches={range.branches}
          selected={selected ? idOf(selected) : ''}
          onSelect={select}
          onChange={editLines}
        >
          {range.commits.some(({ message }) => AUTOSQUASH_MARKS.test(message)) && (
            <CheckField
              label="Autosquash"
              title={LAYS_OUT}
              value={draft.autosquash}
              onChange={(autosquash) => setDraft(laidOut(rebase, draft, { autosquash }))}
            />
          )}
          {range.commits.some(isMerge) && (
            <CheckField
              label="Keep merges"
              title={LAYS_OUT}
              value={draft.keepsMerges}
              onChange={(keepsMerges) => setDraft(laidOut(rebase, draft, { keepsMerges }))}
            />
          )}
          <span className="muted forecast" aria-live="polite">
            {summary}
          </span>
        </TodoList>
        {diffed && <CommitDiff commit={diffed} />}
      </div>
      <OtherBranches {...{ range, snags }} along={draft.along} onChange={(along) => setDraft({ ...draft, along })} />
      {warnings.length > 0 && (
        <Callout level="warning">
          {warnings.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </Callout>
      )}
      {flaw && <Callout level="error">{flaw}</Callout>}
    </ActionDialog>
  )
}
