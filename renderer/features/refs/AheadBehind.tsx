import { ArrowDown, ArrowUp } from 'lucide-react'
import { visible } from '../../../shared/util/bytes'

interface Props {
  upstream: string
  ahead: number
  behind: number
  /** Leaves out a count of zero. */
  isTerse?: boolean
}

export function AheadBehind({ upstream, ahead, behind, isTerse }: Props) {
  const label = `${ahead} ahead of ${visible(upstream)}, ${behind} behind`
  const count = (Icon: typeof ArrowUp, commits: number) =>
    (commits > 0 || !isTerse) && (
      <>
        <Icon />
        {commits}
      </>
    )
  if (isTerse && ahead + behind === 0) return null
  return (
    <span className="badge ahead-behind" role="img" aria-label={label} title={label}>
      {count(ArrowUp, ahead)}
      {count(ArrowDown, behind)}
    </span>
  )
}
