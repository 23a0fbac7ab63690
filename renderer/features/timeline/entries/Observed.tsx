import { useMemo, type CSSProperties } from 'react'
import type { JournalEntry } from '../../../../shared/model/journal'
import { visible } from '../../../../shared/util/bytes'
import { countOf, formatNumber } from '../../../../shared/util/wording'
import { ChangeList } from '../../../actions/bar/ChangeList'
import { rowsOfArray } from '../../../ui/rows'

/** What a run without a preview turned out to change. */
export function Observed({ changes, moves, files }: NonNullable<JournalEntry['observed']> & { files: number }) {
  const rows = useMemo(() => rowsOfArray(changes), [changes])
  const total = Math.max(files, changes.length)
  return (
    <div className="observed" role="group" aria-label="What it changed">
      <p className="muted">
        {total + moves.length === 0
          ? 'It changed nothing that undo covers.'
          : `What it changed (${countOf(total, 'file')}):`}
        {total > changes.length && ` The first ${formatNumber(changes.length)} files are listed.`}
      </p>
      {moves.length > 0 && (
        <ul className="observed-moves selectable" aria-label="Besides files" tabIndex={0}>
          {moves.map((move, at) => (
            <li key={at}>{visible(move)}</li>
          ))}
        </ul>
      )}
      {changes.length > 0 && (
        <div className="observed-files" style={{ '--rows': changes.length } as CSSProperties}>
          <ChangeList rows={rows} label="Changed files" />
        </div>
      )}
    </div>
  )
}
