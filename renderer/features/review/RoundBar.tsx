import { ChevronDown, GitCompareArrows } from 'lucide-react'
import { lastReviewed, roundsBeside } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import { shortOid } from '../../../shared/model/entry'
import { formatAge } from '../../../shared/util/time'
import { Menu } from '../../actions/menus/Menu'
import { Button } from '../../ui/Button'
import { showRound } from './following'
import { useInbox } from './queries'
import { compareWith, useReview } from './store'

/** For a topic with several rounds: which one is shown, and the way to what has changed. */
export function RoundBar({ series }: { series: SeriesRow }) {
  const rows = useInbox()?.series ?? []
  const reviewedId = useReview(({ reviews }) => lastReviewed(rows, series, reviews)?.id)
  const rounds = roundsBeside(rows, series)
  if (rounds.length < 2) return null
  const [newest, previous] = [rounds.at(-1)!, rounds[rounds.indexOf(series) - 1]]
  const choices = rounds.toReversed().map((round) => ({
    label: `v${round.version}`,
    detail: [
      round.commits && shortOid(round.commits.head),
      round.time > 0 && formatAge(round.time),
      round.id === reviewedId && 'last reviewed',
    ]
      .filter(Boolean)
      .join(' · '),
    disabled: round === series,
    onSelect: () => showRound(round),
  }))
  const trigger = (
    <Button small title="Go to another round">
      v{series.version} of {newest.version}
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <div className="toolbar round-bar" role="group" aria-label="Rounds">
      <Menu trigger={trigger} groups={[choices]} />
      {reviewedId ? (
        <Button
          small
          icon={GitCompareArrows}
          title="What the author has changed (S)"
          onClick={() => compareWith(reviewedId, 'changes')}
        >
          Since my last review
        </Button>
      ) : (
        previous && (
          <Button
            small
            icon={GitCompareArrows}
            title="git range-diff"
            onClick={() => compareWith(previous.id, 'range-diff')}
          >
            Since v{previous.version}
          </Button>
        )
      )}
      <span className="spacer" />
      {newest !== series && (
        <>
          <span className="badge warning">Superseded</span>
          <Button small onClick={() => showRound(newest)}>
            Go to v{newest.version}
          </Button>
        </>
      )}
    </div>
  )
}
