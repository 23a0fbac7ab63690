import { displayPath, visible } from '../../../shared/util/bytes'
import { formatPerson } from '../../../shared/features/review/mail'
import type { Applicability, MailDetail } from '../../../shared/features/review/views'
import { formatTime } from '../../../shared/util/time'
import { countOf, listOf } from '../../../shared/util/wording'
import { LinkedText } from '../../ui/LinkedText'
import { Callout } from '../../ui/Callout'
import { MailFindings, PullFinding } from './MailFindings'
import { changeReview, reviewOf, useReview } from './store'
import { useChecks } from './checks'
import { CommentList } from './CommentList'
import { CommitsOverview } from './CommitsOverview'
import { useSelectedSeries } from './queries'
import { RunResult } from './triage/RunResult'
import { partsFor } from './slots'

const MAX_SHOWN_LENGTH = 100_000

/** A mail is always shown as plain text. Quoted lines are dimmed. */
function MailText({ text }: { text: string }) {
  const pieces = visible(text.slice(0, MAX_SHOWN_LENGTH), '\n\t').split(/((?:^>.*\n?)+)/m)
  return (
    <pre className="mail-text selectable">
      {pieces.map((piece, at) =>
        at % 2 === 0 ? (
          <LinkedText key={at} text={piece} />
        ) : (
          <span key={at} className="muted">
            <LinkedText text={piece} />
          </span>
        ),
      )}
      {text.length > MAX_SHOWN_LENGTH && <span className="badge">Cut short here</span>}
    </pre>
  )
}

function describeResult({ status, conflicts, reason }: Applicability, base: string): string {
  if (status === 'clean') return `Applies cleanly on ${base}.`
  if (status === 'three-way') return `Applies on ${base} by a three-way merge, since the lines around it have changed.`
  if (status === 'applied') return `Its changes are already in ${base}.`
  const places = conflicts.map(
    ({ path, lines }) => displayPath(path) + (lines.length > 0 ? ` (line ${listOf(lines.map(String))})` : ''),
  )
  const where = places.length > 0 ? ` in ${listOf(places, 6)}` : ''
  return `Conflicts on ${base}${where}.${reason ? ` No three-way merge is possible: ${reason}.` : ''}`
}

function Findings({ detail: { key, damage, whitespaceErrors, pull } }: { detail: MailDetail }) {
  const result = useChecks(({ results }) => results[key])
  const series = useSelectedSeries()
  const base = useChecks(({ baseLabels }) => baseLabels[series?.id ?? ''] ?? 'the base')
  const patch = series?.patches.find((each) => each.key === key)
  const errors = whitespaceErrors.map(({ path, line }) => `${displayPath(path)}:${line}`)
  return (
    <div className="findings">
      {damage && <Callout level="error">{damage}</Callout>}
      {result && (
        <Callout level={result.status === 'conflict' ? 'warning' : 'note'}>
          {describeResult(result, !patch || patch === series?.patches[0] ? base : `${base} and the patches before it`)}
        </Callout>
      )}
      {pull && <PullFinding {...{ pull }} />}
      {patch && <MailFindings {...{ patch, result }} />}
      {errors.length > 0 && (
        <Callout level="warning">
          {countOf(errors.length, 'whitespace error')}: {listOf(errors, 6)}.
        </Callout>
      )}
      {patch?.lacksSignOff && <Callout level="warning">Its author has not signed it off.</Callout>}
    </div>
  )
}

export function MessageView({ detail }: { detail: MailDetail }) {
  const { key, message, notes, collected, replies } = detail
  const remark = useReview((state) => reviewOf(state, key).remark)
  const series = useSelectedSeries()
  const whole = series?.coverKey === key ? series : undefined
  const { Overview } = partsFor(whole)
  return (
    <div className="message-view" role="region" aria-label="Message" tabIndex={0}>
      {whole && Overview && <Overview series={whole} />}
      {whole?.commits && <CommitsOverview series={whole} commits={whole.commits} />}
      <Findings detail={detail} />
      {series && <RunResult {...{ series }} />}
      {message !== '' && <MailText text={message} />}
      {collected.length > 0 && (
        <ul className="collected mono selectable" aria-label="Trailers from replies">
          {collected.map((trailer) => (
            <li key={trailer}>{visible(trailer)}</li>
          ))}
        </ul>
      )}
      {notes !== '' && (
        <div className="muted mail-notes">
          <MailText text={notes} />
        </div>
      )}
      {replies.map((reply) => (
        <article key={reply.key} className="reply">
          <h3 className="toolbar">
            <span className="truncate">{visible(formatPerson(reply.author))}</span>
            <span className="muted">{reply.time > 0 && formatTime(reply.time)}</span>
          </h3>
          <MailText text={reply.message} />
        </article>
      ))}
      <CommentList part={key} />
      <textarea
        id="review-remark"
        className="input review-text"
        aria-label="Your remarks"
        placeholder="Your remarks on the whole of it"
        value={remark}
        onChange={({ target }) => changeReview(key, () => ({ remark: target.value }))}
        onKeyDown={({ key }) => key === 'Escape' && document.getElementById('inbox')?.focus()}
      />
    </div>
  )
}
