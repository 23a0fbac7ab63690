import type { RebaseRange, Snag } from '../../../../shared/features/rewrite/range'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { CheckField } from '../../../ui/Field'
import { movableBranches } from './draft'
import { SnagMark } from './SnagMark'

interface Props {
  range: RebaseRange
  along: string[]
  snags: ReadonlyMap<string, Snag>
  onChange: (along: string[]) => void
}

/** The branches in and on top of the rebased commits, and which of them come along. */
export function OtherBranches({ range, along, snags, onChange }: Props) {
  const movable = movableBranches(range)
  if (range.branches.length === 0) return null
  return (
    <div className="other-branches" role="group" aria-label="Other branches">
      {movable.length > 1 ? (
        <CheckField
          label="Bring along all:"
          value={along.length === movable.length}
          onChange={(isOn) => onChange(isOn ? movable : [])}
        />
      ) : (
        <span>Bring along:</span>
      )}
      {range.branches.map(({ name, ownCommits, staysBecause }) => {
        const comes = along.includes(name)
        const snag = comes && ownCommits.map((oid) => snags.get(oid)).find(Boolean)
        const remark = staysBecause ?? (ownCommits.length > 0 && `${countOf(ownCommits.length, 'commit')} on top`)
        return (
          <span key={name} className="toolbar">
            <CheckField
              label={visible(name)}
              value={comes}
              disabled={staysBecause !== null}
              onChange={(isOn) => onChange(isOn ? [...along, name] : along.filter((each) => each !== name))}
            />
            {remark && <span className="muted">({remark})</span>}
            {snag && <SnagMark snag={snag} />}
          </span>
        )
      })}
    </div>
  )
}
