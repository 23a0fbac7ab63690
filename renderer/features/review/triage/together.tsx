// What can be done to several rows of the inbox at once.
import { VERDICTS, type Verdict } from '../../../../shared/features/review/notes'
import type { SeriesRow } from '../../../../shared/features/review/views'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { api } from '../../../data/bridge'
import { closeDialog, openDialog } from '../../../data/dialog'
import { attempt, notify } from '../../../data/notices'
import { Dialog } from '../../../ui/Dialog'
import { askToApplyAll } from '../ApplyDialog'
import { reviewInbox } from '../queries'
import { exportReview } from '../ReplyDialog'
import { changeReview, reviewOf, useReview } from '../store'
import { currentlyMarked, markOnly, type Marked } from './marking'
import { askToRun, canRunOn } from './RunDialog'

/** A pull request that is not fetched has nothing yet to give a verdict on, to apply or to remove. */
function readable({ keys, series }: Marked): Marked {
  const unread = new Set(series.filter(({ isListedOnly }) => isListedOnly).map(({ id }) => id))
  return { keys: keys.filter((key) => !unread.has(key)), series: series.filter(({ id }) => !unread.has(id)) }
}

export function giveVerdictToMarked(verdict: Verdict | null): void {
  const marked = currentlyMarked()
  const { keys } = readable(marked)
  const before = keys.map((key) => reviewOf(useReview.getState(), key).verdict)
  const undo = () => keys.forEach((key, at) => changeReview(key, () => ({ verdict: before[at] })))
  for (const key of keys) changeReview(key, () => ({ verdict }))
  markOnly([])
  notify('note', {
    message:
      keys.length === 0
        ? 'Nothing was changed.'
        : verdict
          ? `Marked as ${VERDICTS[verdict].toLowerCase()}.`
          : 'The verdicts are taken back.',
    nextStep:
      keys.length < marked.keys.length ? 'A pull request needs to be fetched before it takes a verdict.' : undefined,
    buttons: keys.length > 0 ? [{ label: 'Undo', run: undo }] : [],
  })
}

function askToRemove(all: SeriesRow[]): void {
  // A branch goes with all its rounds, so one of them is enough.
  const distinct = [
    ...new Map(all.map((series) => [series.source === 'mail' ? series.id : series.topic, series])).values(),
  ]
  const remove = async () => {
    closeDialog()
    markOnly([])
    try {
      for (const { id } of distinct) await api.removeSeries(id)
    } finally {
      reviewInbox.refetch()
    }
  }
  openDialog(
    <Dialog
      title="Remove from the inbox"
      confirm={{ label: 'Remove', danger: true, onConfirm: () => attempt(remove()) }}
      onClose={closeDialog}
    >
      <p>
        Removes the whole of{' '}
        {listOf(
          distinct.map(({ title }) => `"${visible(title)}"`),
          6,
        )}
        .
      </p>
      <p className="muted">No branch is deleted. Your reviews come back if you import the same again.</p>
    </Dialog>,
  )
}

export function applyMarked(): void {
  const { keys, series } = readable(currentlyMarked())
  if (series.length > 0) askToApplyAll(series, keys)
}

export const verdictChoices = (): MenuChoice[][] => [
  (Object.keys(VERDICTS) as Verdict[]).map((verdict) => ({
    label: VERDICTS[verdict],
    onSelect: () => giveVerdictToMarked(verdict),
  })),
  [{ label: 'No verdict', onSelect: () => giveVerdictToMarked(null) }],
]

export function markedChoices(): MenuChoice[][] {
  const marked = currentlyMarked()
  const { keys, series } = readable(marked)
  const disabled = series.length === 0
  return [
    [
      { label: 'Apply the selected…', keys: 'Shift+A', disabled, onSelect: applyMarked },
      {
        label: 'Run a command on each…',
        detail: 'T',
        disabled: !series.some(canRunOn),
        onSelect: () => askToRun(marked.series),
      },
      { label: 'Export their review…', detail: 'Markdown', disabled, onSelect: () => exportReview(keys, 'markdown') },
    ],
    [{ label: 'Remove from the inbox…', disabled, onSelect: () => askToRemove(series) }],
  ]
}
