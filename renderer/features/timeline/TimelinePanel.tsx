import { attempt } from '../../data/notices'
import { useRun } from '../../actions/state/run'
import './timeline.css'
import {
  Check,
  CircleAlert,
  CirclePause,
  CircleSlash,
  FileTerminal,
  LoaderCircle,
  ScrollText,
  Undo2,
  X,
  type LucideIcon,
} from 'lucide-react'
import { displayPath, visible } from '../../../shared/util/bytes'
import { explainLocalFailure } from '../../../shared/features/explain/failures'
import {
  interruptionOf,
  nextToRedo,
  nextToUndo,
  type Direction,
  type JournalEntry,
  type Surprise,
} from '../../../shared/model/journal'
import { describeProblem } from '../../../shared/util/problem'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { useApp, isBusy } from '../../data/app'
import { toggleDrawer, TIMELINE_DRAWER } from '../../actions/state/store'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CommandText } from '../../actions/command-text/CommandText'
import { EmptyState } from '../../ui/EmptyState'
import { showExport } from './ExportDialog'
import { FailureHelp } from './FailureHelp'
import { EntryCommand } from './EntryCommand'
import { startStep, useJournal } from './store'

const OUTCOMES: Record<JournalEntry['outcome'], [LucideIcon, string | null]> = {
  done: [Check, null],
  halted: [CirclePause, 'Stopped halfway, as planned'],
  failed: [CircleAlert, 'Failed'],
  cancelled: [CircleSlash, 'Stopped'],
  unfinished: [CircleSlash, 'Interrupted'],
}

/** Created when the timeline is first shown, because creating it at the start would slow that down. */
let clock: Intl.DateTimeFormat | undefined

function formatTime(time: string): string {
  clock ??= new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' })
  return clock.format(new Date(time))
}

function describeSurprise({ path, area, predicted, actual }: Surprise): string {
  const place = area === 'index' ? 'index' : 'working tree'
  return `${displayPath(path)}, ${place}: planned ${predicted ?? 'no change'}, got ${actual ?? 'no change'}`
}

const Output = ({ text }: { text: string }) =>
  text.trim() !== '' && <pre className="output selectable">{visible(text.trimEnd(), '\n\t')}</pre>

function statusOf({ outcome, underWay, halfway }: JournalEntry): [LucideIcon, string | null] {
  if (underWay) return [LoaderCircle, 'Still running']
  return halfway ? [CircleSlash, `${halfway === 'undo' ? 'Undo' : 'Redo'} interrupted`] : OUTCOMES[outcome]
}

function Entry({ entry, step, isNewest }: { entry: JournalEntry; step: Direction | null; isNewest: boolean }) {
  const isUndone = entry.undo === 'undone' || entry.undo === 'superseded'
  const [Icon, warning] = statusOf(entry)
  const canStop = useApp(isBusy) && entry.underWay
  const problem = interruptionOf(entry) ?? (entry.outcome === 'failed' ? explainLocalFailure(entry.output) : null)
  return (
    <li className={`log-entry ${entry.outcome} ${isUndone ? 'undone' : ''}`}>
      {isUndone ? <Undo2 /> : <Icon />}
      <div className="toolbar">
        <h3>{entry.title}</h3>
        {warning && <span className="badge warning">{warning}</span>}
        {isUndone && <span className="badge">Undone</span>}
        <span className="muted">{entry.files > 0 && countOf(entry.files, 'file')}</span>
        <span className="spacer" />
        {canStop && (
          <Button small onClick={() => attempt(api.cancel())}>
            Stop
          </Button>
        )}
        {step && !entry.underWay && (
          <Button small onClick={() => attempt(startStep(step))}>
            {step === 'undo' ? 'Undo…' : 'Redo…'}
          </Button>
        )}
        <time className="muted" dateTime={entry.time}>
          {formatTime(entry.time)}
        </time>
      </div>
      <div className="log-command">
        <EntryCommand entry={entry} />
      </div>
      <Output text={entry.output} />
      {problem && <Callout level="warning">{describeProblem(problem)}</Callout>}
      {entry.outcome === 'failed' && !problem && <FailureHelp {...{ entry, isNewest }} />}
      {entry.surprises.length > 0 && (
        <Callout level="warning">
          The result differed from the plan, as a hook or another program can cause. Undo covers only what was planned.
          <Output text={entry.surprises.map(describeSurprise).join('\n')} />
        </Callout>
      )}
    </li>
  )
}

function Running() {
  const running = useRun((state) => state.running)
  const output = useRun((state) => state.output)
  return (
    running && (
      <li className="log-entry">
        <LoaderCircle className="spin" />
        <h3>{running.plan.title}</h3>
        <div className="log-command">
          <CommandText text={running.plan.shell} />
        </div>
        <Output text={output.replace(/^.*\r(?!\n|$)/gm, '')} />
      </li>
    )
  )
}

/** What has run, newest first, here or from the command line. */
export function TimelinePanel() {
  const entries = useJournal()
  const isRunning = useRun((state) => state.running !== null)
  const [toUndo, toRedo] = [nextToUndo(entries), nextToRedo(entries)]
  return (
    <section className="pane drawer" aria-label="Timeline">
      <header className="toolbar">
        <h2>Timeline</h2>
        <p className="muted spacer">What has run in this repository, newest first.</p>
        <Button small icon={FileTerminal} disabled={entries.length === 0} onClick={showExport}>
          Export as a script…
        </Button>
        <Button small icon={X} label="Close the timeline" onClick={() => toggleDrawer(TIMELINE_DRAWER)} />
      </header>
      {entries.length === 0 && !isRunning ? (
        <EmptyState icon={ScrollText} title="Nothing has run yet" />
      ) : (
        <ol key={entries.at(-1)?.id} className="log-entries" tabIndex={0}>
          <Running />
          {entries
            .filter(({ underWay }) => !(isRunning && underWay))
            .toReversed()
            .map((entry) => (
              <Entry
                key={entry.id}
                entry={entry}
                isNewest={!isRunning && entry === entries.at(-1)}
                step={isRunning ? null : entry === toUndo ? 'undo' : entry === toRedo ? 'redo' : null}
              />
            ))}
        </ol>
      )}
    </section>
  )
}
