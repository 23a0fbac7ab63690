import './read.css'
import { ArrowUpRight, ChevronDown, ChevronUp, Copy, RotateCw, X } from 'lucide-react'
import { lazy, Suspense, useMemo, useState, type KeyboardEvent } from 'react'
import { MAX_READ_LINES, type ReadResult } from '../../../../shared/features/command/output'
import { formatNumber } from '../../../../shared/util/wording'
import { CommandText } from '../../../actions/command-text/CommandText'
import { api } from '../../../data/bridge'
import { attempt, notify } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { Spinner } from '../../../ui/Loading'
import { MAX_MATCHES, matchesIn, patternFor } from './find'
import { closeRead, startRead, stopRead, useRead, type Read } from './store'
import { sameViewAs } from './targets'

const FIND_ID = 'find-in-output'

const OutputText = lazy(async () => ({ default: (await import('./OutputText')).OutputText }))

export function focusFind(): void {
  const field = document.getElementById(FIND_ID) as HTMLInputElement | null
  field?.focus()
  field?.select()
}

/** For many reads an exit status is the answer, as when grep finds nothing, so it is told and not raised. */
function describeEnd({ status, isCut }: ReadResult, lineCount: number): string {
  const lines = `${formatNumber(lineCount)} ${lineCount === 1 ? 'line' : 'lines'}`
  if (isCut) {
    const reason = lineCount < MAX_READ_LINES ? 'they are very long' : 'the panel holds no more'
    return `Cut off after ${lines}, as ${reason}. Narrow the command to see the rest.`
  }
  if (status === null) return `Stopped after ${lines}.`
  const amount = lineCount === 0 ? 'Git printed nothing.' : `${lines}.`
  if (status === 0) return amount
  return `${amount} Exit status ${status}${status === 1 && lineCount === 0 ? ', which means “no” or “none found”' : ''}.`
}

async function copyAll({ plain }: Read): Promise<void> {
  await api.copy(plain.map((line) => `${line}\n`).join(''))
  notify('note', { message: 'The output is on the clipboard.' })
}

function useFind({ plain }: Read, lineCount: number) {
  const [{ text, steps }, setFind] = useState({ text: '', steps: 0 })
  const pattern = useMemo(() => patternFor(text), [text])
  const matches = useMemo(
    () => (pattern ? matchesIn(plain.slice(0, lineCount), pattern) : []),
    [plain, lineCount, pattern],
  )
  const step = (by: number) => setFind({ text, steps: (steps + by + matches.length) % Math.max(1, matches.length) })
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Enter') step(event.shiftKey ? -1 : 1)
    else if (event.key === 'Escape' && text !== '') setFind({ text: '', steps: 0 })
    else if (event.key === 'ArrowDown') document.querySelector<HTMLElement>('.read-output .cm-content')?.focus()
    else return
    event.preventDefault()
  }
  const total = formatNumber(matches.length) + (matches.length === MAX_MATCHES ? '+' : '')
  const controls = (
    <div className="toolbar output-find">
      {pattern && (
        <span className="muted" role="status">
          {matches.length === 0 ? 'No matches' : `${formatNumber(steps + 1)} of ${total}`}
        </span>
      )}
      <input
        id={FIND_ID}
        className="input"
        aria-label="Find in output"
        placeholder="Find"
        value={text}
        onChange={({ target }) => setFind({ text: target.value, steps: 0 })}
        onKeyDown={onKeyDown}
      />
      <Button small icon={ChevronUp} label="Previous match" disabled={matches.length === 0} onClick={() => step(-1)} />
      <Button small icon={ChevronDown} label="Next match" disabled={matches.length === 0} onClick={() => step(1)} />
    </div>
  )
  return { controls, pattern, current: matches[steps] }
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || event.defaultPrevented) return
  event.preventDefault()
  closeRead()
}

function Panel({ read }: { read: Read }) {
  const { lineCount, result } = useRead()
  const { controls, ...found } = useFind(read, lineCount)
  const view = useMemo(() => sameViewAs(read.argv), [read])
  return (
    <section className="pane drawer read-panel" aria-label="Output" onKeyDown={closeOnEscape}>
      <header className="toolbar">
        <h2 className="truncate spacer">
          <CommandText text={read.planned.plan.shell} />
        </h2>
        {view && (
          <Button small icon={ArrowUpRight} onClick={() => (closeRead(), view.show())}>
            {view.label}
          </Button>
        )}
        {controls}
        <Button small icon={Copy} label="Copy the output" onClick={() => attempt(copyAll(read))} />
        <Button small icon={RotateCw} label="Read again" onClick={() => attempt(startRead(read.planned))} />
        <Button small icon={X} label="Close the output" onClick={closeRead} />
      </header>
      <Suspense fallback={<div className="spacer" />}>
        <OutputText {...{ read, lineCount, ...found }} />
      </Suspense>
      <footer className="toolbar muted">
        {!result && <Spinner />}
        <span className={result?.isCut ? 'truncate is-cut' : 'truncate'} role="status">
          {result ? describeEnd(result, lineCount) : 'Reading…'}
        </span>
        {!result && (
          <Button small onClick={stopRead}>
            Stop
          </Button>
        )}
      </footer>
    </section>
  )
}

/** What a command that only reads has printed. */
export function ReadPanel() {
  const read = useRead((state) => state.read)
  return read && <Panel key={read.id} read={read} />
}
