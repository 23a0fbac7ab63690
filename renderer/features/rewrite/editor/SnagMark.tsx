import { CircleSlash, TriangleAlert } from 'lucide-react'
import type { Snag } from '../../../../shared/features/rewrite/range'
import { displayPath } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'

const LOOKS = {
  conflict: ['Will conflict', 'Git stops here, and the conflict editor opens.'],
  possible: ['May conflict', 'It depends on how an earlier conflict is resolved, or on a merge driver.'],
  empty: ['Becomes empty', 'Its change is there already. Drop it, or Git stops here and asks.'],
} as const

export function SnagMark({ snag: { kind, paths } }: { snag: Snag }) {
  const [text, meaning] = LOOKS[kind]
  const names = listOf(paths.map(displayPath))
  return (
    <span className={`snag ${kind}`} title={meaning}>
      {kind === 'empty' ? <CircleSlash /> : <TriangleAlert />}
      <span className="truncate">{names ? `${text} in ${names}` : text}</span>
    </span>
  )
}
