import { ArrowRight, Minus } from 'lucide-react'
import { describeHunk, type AbsorbListing, type StagedHunk } from '../../../../shared/features/rewrite/absorb'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'

interface Props extends Pick<AbsorbListing, 'commits'> {
  hunk: StagedHunk
  target: string | null
  onChange: (target: string | null) => void
}

export function HunkRow({ hunk, commits, target, onChange }: Props) {
  const { lines, lineCount, reason, limit } = hunk
  const name = describeHunk(hunk)
  const positionOf = (oid: string | null) => commits.findIndex((commit) => commit.oid === oid)
  const isTooOld = limit !== null && positionOf(target) > positionOf(limit)
  const Icon = target ? ArrowRight : Minus
  return (
    <li aria-label={name}>
      <div className="toolbar">
        <code className="truncate spacer" title={name}>
          {name}
        </code>
        <Icon aria-hidden />
        <select
          className="input"
          aria-label={`Commit for ${name}`}
          value={target ?? ''}
          onChange={(event) => onChange(event.target.value || null)}
        >
          <option value="">Leave it staged</option>
          {commits.map(({ oid, subject }) => (
            <option key={oid} value={oid}>{`${shortOid(oid)} ${visible(subject)}`}</option>
          ))}
        </select>
      </div>
      {!target && reason && <p className="muted">{reason}</p>}
      {isTooOld && (
        <p className="absorb-warning">{`This is likely to conflict with the later commit ${shortOid(limit)}.`}</p>
      )}
      {lines.length > 0 && (
        <pre className="selectable">
          {lines.map((line, at) => (
            <span key={at} className={line.startsWith('+') ? 'added' : 'removed'}>
              {visible(line, '\t')}
            </span>
          ))}
          {lineCount > lines.length && (
            <span className="muted">{`and ${countOf(lineCount - lines.length, 'more line')}`}</span>
          )}
        </pre>
      )}
    </li>
  )
}
