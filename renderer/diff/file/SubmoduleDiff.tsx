import { Package } from 'lucide-react'
import type { DiffBody } from '../../../shared/diff/diff'
import { shortOid } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import { countOf } from '../../../shared/util/wording'
import { Glyph } from '../../ui/Glyph'
import { describeChange, FileNote } from './FileNote'

type Props = Extract<DiffBody, { kind: 'submodule' }> & { isPlainFile: boolean }

export function SubmoduleDiff({ from, to, dirty, commits, moreCommits, isPlainFile }: Props) {
  const hasMoved = from !== null && to !== null && from !== to
  const sentences = [
    isPlainFile && to
      ? `At commit ${shortOid(to)}`
      : from === to
        ? 'At the same commit'
        : describeChange(from, to, shortOid),
    hasMoved && !commits && 'Its commits are not listed, as the submodule does not have both',
    dirty && 'It has changes of its own, which are staged and committed inside it',
  ]
  return (
    <>
      <FileNote icon={Package} title="Submodule" detail={sentences.filter(Boolean).join('. ')} />
      {commits && commits.length > 0 && (
        <ul className="submodule-commits" aria-label="Commits of the submodule">
          {commits.map(({ oid, subject, side }) => (
            <li key={oid} className="toolbar">
              {side === 'new' ? (
                <Glyph className="added" sign="+" meaning="Added" />
              ) : (
                <Glyph className="removed" sign="−" meaning="Removed" />
              )}
              <code className="muted selectable">{shortOid(oid)}</code>
              <span className="truncate selectable">{visible(subject)}</span>
            </li>
          ))}
          {Boolean(moreCommits) && <li className="muted">and {countOf(moreCommits!, 'more commit')}</li>}
        </ul>
      )}
    </>
  )
}
