import { useState } from 'react'
import { VERDICTS } from '../../../shared/features/review/notes'
import { REPLY_TRAILERS } from '../../../shared/features/review/trailers'
import { api } from '../../data/bridge'
import { closeDialog, openDialog } from '../../data/dialog'
import { attempt, notify } from '../../data/notices'
import { Dialog } from '../../ui/Dialog'
import { CheckField } from '../../ui/Field'
import { reviewOf, useReview } from './store'

type Trailer = (typeof REPLY_TRAILERS)[number]

export async function exportReview(
  keys: string[],
  format: 'eml' | 'markdown',
  trailers: Trailer[] = [],
): Promise<void> {
  const path = await api.exportReview(keys, format, trailers)
  if (path)
    notify('note', {
      message: `Saved as ${path}.`,
      nextStep: format === 'eml' ? 'Send it from your mail program.' : undefined,
    })
}

function ReplyDialog({ mailKey }: { mailKey: string }) {
  const verdict = useReview((state) => reviewOf(state, mailKey).verdict)
  const [given, setGiven] = useState<Trailer[]>(verdict === 'accepted' ? ['Reviewed-by'] : [])
  const save = () => {
    closeDialog()
    attempt(
      exportReview(
        [mailKey],
        'eml',
        REPLY_TRAILERS.filter((key) => given.includes(key)),
      ),
    )
  }
  return (
    <Dialog title="Export a reply" confirm={{ label: 'Save…', onConfirm: save }} onClose={closeDialog}>
      <p>
        The draft quotes the patch, with your comments
        {verdict ? ` and your verdict: ${VERDICTS[verdict]}.` : '. You have given no verdict.'}
      </p>
      <div className="toolbar apply-trailers" role="group" aria-label="Your trailers">
        {REPLY_TRAILERS.map((key) => (
          <CheckField
            key={key}
            label={key}
            value={given.includes(key)}
            onChange={(isOn) => setGiven(isOn ? [...given, key] : given.filter((each) => each !== key))}
          />
        ))}
      </div>
    </Dialog>
  )
}

export const askToReply = (mailKey: string): void => openDialog(<ReplyDialog {...{ mailKey }} />)
