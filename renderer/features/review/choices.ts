import { visible } from '../../../shared/util/bytes'
import type { Verdict } from '../../../shared/features/review/notes'
import { keysOf, roundsBeside } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import { api } from '../../data/bridge'
import type { MenuChoice } from '../../actions/menus/Menu'
import { notify } from '../../data/notices'
import { askToApply } from './ApplyDialog'
import { askToReply, exportReview } from './ReplyDialog'
import { partsFor } from './slots'
import { changeReview, compareWith, useReview } from './store'
import { selectedSeries, reviewInbox } from './queries'
import { askToRun, canRunOn } from './triage/RunDialog'

const MAX_COMPARED = 10

/** Giving the same verdict again takes it back. */
export const giveVerdict = (key: string, verdict: Verdict): void =>
  changeReview(key, (review) => ({ verdict: review.verdict === verdict ? null : verdict }))

async function remove({ id, title }: SeriesRow): Promise<void> {
  await api.removeSeries(id)
  reviewInbox.refetch()
  notify('note', {
    message: `Removed "${visible(title)}".`,
    nextStep: 'Your review comes back if you import it again.',
  })
}

/** For the patch or cover letter that is selected. */
export function mailChoices(): MenuChoice[][] {
  const { selected } = useReview.getState()
  const series = selectedSeries()
  if (!series || !selected) return []
  const own = partsFor(series).choices?.(series) ?? []
  if (series.isListedOnly) return own
  const others = roundsBeside(reviewInbox.get().data!.series, series).filter((each) => each !== series)
  const whole = series.source === 'mail' ? 'the series' : 'all its rounds'
  return [
    ...own,
    [
      { label: 'Apply the series…', keys: 'Shift+A', onSelect: () => askToApply() },
      { label: 'Apply this patch…', disabled: selected === series.coverKey, onSelect: () => askToApply(selected) },
      { label: 'Run a command on it…', detail: 'T', disabled: !canRunOn(series), onSelect: () => askToRun([series]) },
    ],
    others.slice(-MAX_COMPARED).map(({ id, version }) => ({
      label: `Compare with v${version}`,
      detail: 'git range-diff',
      onSelect: () => compareWith(id, 'range-diff'),
    })),
    [
      { label: 'Export a reply…', detail: '.eml', onSelect: () => askToReply(selected) },
      {
        label: "Export the series' review…",
        detail: 'Markdown',
        onSelect: () => exportReview(keysOf(series), 'markdown'),
      },
    ],
    [{ label: `Remove ${whole} from the inbox`, onSelect: () => remove(series) }],
  ]
}
