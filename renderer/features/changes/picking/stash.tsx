// `git stash -p` makes one stash of all that is picked, so these buttons collect lines until the last one runs.
import { Square, SquareCheck, SquareMinus } from 'lucide-react'
import { useMemo } from 'react'
import type { LineRange } from '../../../../shared/diff/diff'
import type { Action } from '../../../../shared/model/action'
import { countOf } from '../../../../shared/util/wording'
import { ActionButton } from '../../../actions/controls/ActionButton'
import type { LineActions, PickedLines } from '../../../diff/props'
import { rangesOf } from '../../../diff/model/picks'
import { Button } from '../../../ui/Button'
import { usePicking } from './store'

const idsIn = (ranges: LineRange[]) =>
  ranges.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, at) => from + at))

/** Lines that were picked before the file changed do not count. */
const pickedIds = (picks: PickedLines[], { comparison, digest }: PickedLines) =>
  new Set(idsIn(picks.find((pick) => pick.comparison.path === comparison.path && pick.digest === digest)?.ranges ?? []))

function toggle(lines: PickedLines): void {
  const { picks } = usePicking.getState()
  const [picked, ids] = [pickedIds(picks, lines), idsIn(lines.ranges)]
  const adds = !ids.every((id) => picked.has(id))
  for (const id of ids) picked[adds ? 'add' : 'delete'](id)
  const others = picks.filter(({ comparison }) => comparison.path !== lines.comparison.path)
  usePicking.setState({ picks: picked.size === 0 ? others : [...others, { ...lines, ranges: rangesOf(picked) }] })
}

function PickButton({ lines, noun }: { lines: PickedLines; noun: string }) {
  const picks = usePicking((state) => state.picks)
  const [picked, ids] = [pickedIds(picks, lines), idsIn(lines.ranges)]
  const pressed = ids.every((id) => picked.has(id)) || (ids.some((id) => picked.has(id)) && 'mixed')
  const icon = pressed === 'mixed' ? SquareMinus : pressed ? SquareCheck : Square
  return (
    <Button small icon={icon} aria-pressed={pressed} onClick={() => toggle(lines)}>
      Pick {noun}
    </Button>
  )
}

export const PICK_FOR_STASH: LineActions = {
  buttons: (lines, noun) => <PickButton {...{ lines, noun }} />,
  handleKey(key, lines) {
    if (key === 'Enter') toggle(lines)
    return key === 'Enter'
  },
}

export function StashButton() {
  const { restore: listing, picks } = usePicking()
  const action = useMemo(() => ({ ...listing, picks }) as Action, [listing, picks])
  return (
    <>
      {picks.length > 0 && <span className="badge">Picked in {countOf(picks.length, 'file')}</span>}
      <ActionButton small look="primary" action={action} disabled={picks.length === 0}>
        Stash picked lines
      </ActionButton>
    </>
  )
}
