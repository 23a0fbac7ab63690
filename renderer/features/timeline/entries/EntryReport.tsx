import { withoutEscapes } from '../../../../shared/features/command/ansi'
import { wasCancelledInEditor } from '../../../../shared/features/command/edited-file'
import { explainLocalFailure } from '../../../../shared/features/explain/failures'
import {
  interruptionOf,
  nextToRedo,
  nextToUndo,
  type JournalEntry,
  type Surprise,
} from '../../../../shared/model/journal'
import { displayPath, visible } from '../../../../shared/util/bytes'
import { describeProblem } from '../../../../shared/util/problem'
import { CommandText } from '../../../actions/command-text/CommandText'
import { useRun } from '../../../actions/state/run'
import { isBusy, useApp } from '../../../data/app'
import { api } from '../../../data/bridge'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { useJournal } from '../queries'
import { STEP_LABELS } from '../undo/step'
import { StepButton } from '../undo/StepButton'
import { EntryCommand } from './EntryCommand'
import { FailureHelp } from './FailureHelp'
import { Observed } from './Observed'

function describeSurprise({ path, area, predicted, actual }: Surprise): string {
  const place = area === 'index' ? 'index' : 'working tree'
  return `${displayPath(path)}, ${place}: planned ${predicted ?? 'no change'}, got ${actual ?? 'no change'}`
}

const Output = ({ text, className = '' }: { text: string; className?: string }) =>
  text.trim() !== '' && (
    <pre className={`output selectable ${className}`} tabIndex={0}>
      {visible(text.trimEnd(), '\n\t')}
    </pre>
  )

/** Stop while the entry is under way, and Undo or Redo if it is the next for that. */
export function EntryButtons({ entry }: { entry: JournalEntry }) {
  const entries = useJournal()
  const isRunning = useRun((state) => state.running !== null)
  const canStop = useApp(isBusy)
  if (entry.underWay)
    return (
      canStop && (
        <Button small onClick={() => attempt(api.cancel())}>
          Stop
        </Button>
      )
    )
  const direction = entry === nextToUndo(entries) ? 'undo' : entry === nextToRedo(entries) ? 'redo' : null
  return (
    direction && (
      <StepButton small direction={direction} entry={entry.id} disabled={isRunning}>
        {STEP_LABELS[direction]}
      </StepButton>
    )
  )
}

/** What ran, what it wrote, and what went wrong. */
export function EntryReport({ entry }: { entry: JournalEntry }) {
  const isLast = useJournal().at(-1) === entry
  const isNewest = useRun((state) => state.running === null) && isLast
  const hasFailed = entry.outcome === 'failed' && !wasCancelledInEditor(entry)
  const problem = interruptionOf(entry) ?? (hasFailed ? explainLocalFailure(entry.output) : null)
  return (
    <div className="entry-report">
      {entry.commands.length > 0 && (
        <div className="entry-command" tabIndex={0}>
          <EntryCommand entry={entry} />
        </div>
      )}
      <Output text={entry.output} className={hasFailed ? 'failed' : ''} />
      {problem && <Callout level="warning">{describeProblem(problem)}</Callout>}
      {hasFailed && !problem && <FailureHelp {...{ entry, isNewest }} />}
      {entry.observed && <Observed {...entry.observed} files={entry.files} />}
      {entry.surprises.length > 0 && (
        <Callout level="warning">
          The result differed from the plan, as a hook or another program can cause.
          <Output text={entry.surprises.map(describeSurprise).join('\n')} />
        </Callout>
      )}
      {entry.notes?.map((note) => (
        <Callout key={note} level="note">
          {visible(note)}
        </Callout>
      ))}
      {entry.expired && (
        <Callout level="note">This can no longer be undone: what undo needs was dropped to make room.</Callout>
      )}
    </div>
  )
}

/** The same for the run that this page has started, with its output as it comes. */
export function RunningReport({ command }: { command: string }) {
  const output = useRun((state) => state.output)
  return (
    <div className="entry-report">
      <div className="entry-command" tabIndex={0}>
        <CommandText text={command} />
      </div>
      <Output text={withoutEscapes(output).replace(/^.*\r(?!\n|$)/gm, '')} className="growing" />
    </div>
  )
}
