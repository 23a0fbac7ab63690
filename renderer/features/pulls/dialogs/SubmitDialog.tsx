import { useState } from 'react'
import type { Outcome } from '../../../../shared/features/pulls/pull'
import { outcomeOf, type Part } from '../../../../shared/features/pulls/submission'
import type { Submission } from '../../../../shared/features/pulls/views'
import { keysOf } from '../../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../../shared/features/review/views'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { attempt, notify } from '../../../data/notices'
import { MessageField, RadioField } from '../../../ui/Field'
import { reloadReviews } from '../../review/queries'
import { changeReview, reviewOf, useReview } from '../../review/store'
import { OutcomeMark } from '../marks'
import { refreshPulls, usePulls } from '../queries'
import { draftReplies, useDraftReplies } from '../replies'
import { describePlace } from '../Threads'
import { ForgeDialog } from './ForgeDialog'

const OUTCOMES: Record<Outcome, [string, string]> = {
  comment: ['Comment', 'Neither approves nor holds it up.'],
  approve: ['Approve', 'It can be merged.'],
  'request-changes': ['Request changes', 'It should not be merged yet.'],
}

const DRAFTS_ARE_KEPT = 'Your unsent drafts are kept.'

function reloadDrafts(): void {
  reloadReviews()
  draftReplies.refetch()
}

function SentText({ heading, text }: { heading: string; text: string }) {
  return (
    <li className="pull-card">
      <span className="muted truncate">{heading}</span>
      <p className="as-written selectable">{visible(text, '\n\t')}</p>
    </li>
  )
}

function PartView({ part }: { part: Part }) {
  if (part.kind === 'reply')
    return <SentText heading={`Reply on ${describePlace(part.reply.place)}`} text={part.reply.text} />
  const { outcome, commit, body, comments } = part.review
  return (
    <>
      <li className="toolbar">
        <OutcomeMark outcome={outcome} /> at <code>{shortOid(commit)}</code>
      </li>
      {body !== '' && <SentText heading="On the whole" text={body} />}
      {comments.map((comment, at) => (
        <SentText key={at} heading={describePlace(comment)} text={comment.body} />
      ))}
    </>
  )
}

function SendDialog({ number, submission: { id, viewer, parts } }: { number: number; submission: Submission }) {
  const { site } = usePulls()!.connected!.project
  async function send() {
    // Even after a failure, the first parts may have arrived.
    await api.sendReview(id).finally(reloadDrafts)
    notify('note', { message: `Your review of #${number} is sent.` })
    attempt(refreshPulls())
  }
  return (
    <ForgeDialog
      title={`Send this to #${number}`}
      confirm="Send"
      onConfirm={send}
      effect={`This is posted on ${new URL(site).host}${viewer === null ? '' : ` as ${visible(viewer)}`}.`}
      afterFailure={DRAFTS_ARE_KEPT}
      wide
    >
      <ul className="pull-submission" aria-label="What is sent">
        {parts.map((part, at) => (
          <PartView key={at} part={part} />
        ))}
      </ul>
    </ForgeDialog>
  )
}

function SubmitDialog({ series, number }: { series: SeriesRow; number: number }) {
  const key = series.coverKey!
  const { remark, verdict } = useReview((state) => reviewOf(state, key))
  const comments = useReview((state) => keysOf(series).flatMap((each) => reviewOf(state, each).comments).length)
  const replies = useDraftReplies(number)?.filter(({ text }) => text.trim() !== '').length ?? 0
  const [outcome, setOutcome] = useState(outcomeOf(verdict))

  async function preview() {
    const submission = await api.prepareReview(number, series.id, outcome)
    if (!submission.hasEarlierArrived) return openDialog(<SendDialog {...{ number, submission }} />)
    reloadDrafts()
    attempt(refreshPulls())
    notify('note', {
      message: 'What you sent earlier did arrive, so it is not sent again.',
      nextStep: 'Submit again if any drafts are left.',
      stays: true,
    })
  }

  return (
    <ForgeDialog title={`Review #${number}`} confirm="Preview" onConfirm={preview} afterFailure={DRAFTS_ARE_KEPT}>
      <RadioField label="Outcome" choices={OUTCOMES} value={outcome} onChange={setOutcome} />
      <MessageField
        label="Remarks"
        placeholder="On the whole of it, in Markdown"
        value={remark}
        onChange={(remark) => changeReview(key, () => ({ remark }))}
      />
      <p className="muted">
        With {countOf(comments, 'comment')} on lines and {countOf(replies, 'reply', 'replies')}. You will see all of it
        before it is sent.
      </p>
    </ForgeDialog>
  )
}

export const askToSubmit = (series: SeriesRow, number: number): void =>
  openDialog(<SubmitDialog {...{ series, number }} />)
