import type { SeriesRow } from '../../../shared/features/review/views'
import type { MenuChoice } from '../../actions/menus/Menu'
import { pullOfTopic } from '../../../shared/features/pulls/refs'
import { openDialog } from '../../data/dialog'
import { Button } from '../../ui/Button'
import { NewBranchDialog } from '../refs/dialogs/branch'
import { AddWorktreeDialog } from '../refs/dialogs/worktree'
import type { RoundProps } from '../review/slots'
import { askToMerge } from './dialogs/MergeDialog'
import { askToSubmit } from './dialogs/SubmitDialog'
import { fetchPullAction, sourceOf } from './fetching'
import { numberOf, pullsView, useNumber } from './queries'

/** For a round that is fetched. */
function checkOut({ topic, commits, isNewest }: SeriesRow, Dialog: typeof NewBranchDialog | typeof AddWorktreeDialog) {
  const start = (isNewest && commits!.ref) || commits!.head
  openDialog(<Dialog name={`pr-${pullOfTopic(topic)!.number}`} start={start} />)
}

export function pullChoices(series: SeriesRow): MenuChoice[][] {
  const view = pullsView.get().data
  const number = numberOf(view, series)
  const row = view?.pulls[number ?? 0]
  const action = fetchPullAction(sourceOf(series, row))
  const { commits } = series
  const groups: (MenuChoice | false | null | undefined)[][] = [
    [
      action && { label: commits ? 'Fetch it again' : 'Fetch and review', action },
      commits && { label: 'Check out to a branch…', onSelect: () => checkOut(series, NewBranchDialog) },
      commits && { label: 'Check out to a worktree…', onSelect: () => checkOut(series, AddWorktreeDialog) },
    ],
    [
      commits && number !== null && { label: 'Submit the review…', onSelect: () => askToSubmit(series, number) },
      row && { label: 'Merge the pull request…', onSelect: () => askToMerge(row, commits?.head ?? row.head) },
    ],
  ]
  return groups.map((group) => group.flatMap((choice) => choice || []))
}

export function Buttons({ series }: RoundProps) {
  const number = useNumber(series)
  return number === null ? (
    <Button small look="primary" onClick={() => checkOut(series, NewBranchDialog)}>
      Check out…
    </Button>
  ) : (
    <Button small look="primary" onClick={() => askToSubmit(series, number)}>
      Submit review…
    </Button>
  )
}
