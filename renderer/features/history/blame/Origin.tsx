import { stepAt, type AgeStep } from '../../../../shared/features/history/age'
import type { BlameOrigin, FileVersion } from '../../../../shared/features/history/files'
import { shortOid } from '../../../../shared/model/entry'
import { displayPath, visible } from '../../../../shared/util/bytes'
import { formatAge, formatDay, formatTime } from '../../../../shared/util/time'
import { runAt, type Blame } from './query'

export function describeOrigin({ oid, author, time, subject, path }: BlameOrigin, version: FileVersion): string {
  if (!oid) return 'Not committed yet'
  const renamed = path === version.path ? '' : `, in ${displayPath(path)}`
  return visible(`${shortOid(oid)} ${subject} · ${author}, ${formatTime(time)}${renamed}`)
}

/** The newer the step, the wider and the warmer. */
const AgeBar = ({ step, title }: { step: number; title?: string }) => (
  <span className="age-bar" data-step={step} title={title} />
)

export function AgeLegend({ ages }: { ages: AgeStep[] }) {
  const [oldest, newest] = [ages[0], ages.at(-1)]
  if (!oldest || !newest || oldest === newest) return null
  const [from, to] = [formatDay(oldest.from), formatDay(newest.to)]
  return (
    <span
      className="toolbar age-legend muted"
      role="img"
      aria-label={`A wider bar marks a newer line, from ${from} to ${to}`}
    >
      Older <time>{from}</time>
      <span className="toolbar">
        {ages.map(({ step, from, to }) => (
          <AgeBar key={step} step={step} title={`${formatDay(from)} to ${formatDay(to)}`} />
        ))}
      </span>
      <time>{to}</time> Newer
    </span>
  )
}

interface Props {
  blame: Blame
  number: number
  /** That of the line with the cursor. */
  current: BlameOrigin | undefined
  onOpen: () => void
}

/** The commit that last changed a line, in the margin before it. */
export function Origin({ blame, number, current, onOpen }: Props) {
  const origin = runAt(blame, number)?.origin
  if (!origin) return <div className="blame-origin" />
  const { oid, subject, author, time } = origin
  const startsRun = oid !== runAt(blame, number - 1)?.origin.oid
  const classes = ['blame-origin', startsRun && 'starts-run', oid === current?.oid && 'related']
  return (
    <div
      className={classes.filter(Boolean).join(' ')}
      title={describeOrigin(origin, blame.version)}
      onDoubleClick={onOpen}
    >
      <span className={oid ? 'truncate spacer' : 'truncate spacer uncommitted'}>
        {oid ? visible(subject) : 'Not committed yet'}
      </span>
      {oid && startsRun && (
        <>
          <span className="author muted truncate">{visible(author)}</span>
          <span className="age muted truncate">{formatAge(time)}</span>
        </>
      )}
      {oid && <AgeBar step={stepAt(blame.ages, time)} />}
    </div>
  )
}
