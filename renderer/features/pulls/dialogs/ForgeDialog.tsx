import { useState, type ReactNode } from 'react'
import { describeProblem, toProblem, type Problem } from '../../../../shared/util/problem'
import { closeDialog, useDialog } from '../../../data/dialog'
import { showError } from '../../../data/notices'
import { Callout } from '../../../ui/Callout'
import { Dialog } from '../../../ui/Dialog'
import { Spinner } from '../../../ui/Loading'

interface Props {
  title: string
  /** The text of its button. */
  confirm: string
  /** Null while the form is incomplete. The dialog closes once this has ended, unless it has opened the next. */
  onConfirm: (() => Promise<unknown>) | null
  /** What the button does on the forge. With it, the dialog says that this cannot be undone. */
  effect?: string
  /** Said after any failure. */
  afterFailure?: string
  wide?: boolean
  children: ReactNode
}

/** A form whose button asks the forge. If that fails, it stays open with all that was typed. */
export function ForgeDialog({ title, confirm, onConfirm, effect, afterFailure, wide, children }: Props) {
  const [isBusy, setBusy] = useState(false)
  const [problem, setProblem] = useState<Problem | null>(null)

  async function run() {
    if (isBusy || !onConfirm) return
    const opened = useDialog.getState()
    const isStillOpen = () => useDialog.getState() === opened
    setBusy(true)
    setProblem(null)
    try {
      await onConfirm()
      if (isStillOpen()) closeDialog()
    } catch (error) {
      if (isStillOpen()) setProblem(toProblem(error))
      else showError(error)
    } finally {
      setBusy(false)
    }
  }

  return (
    <Dialog
      {...{ title, wide }}
      startsOnCancel={effect !== undefined}
      confirm={{ label: confirm, disabled: !onConfirm, onConfirm: () => void run() }}
      onClose={closeDialog}
    >
      {children}
      <div className="forge-status">
        {effect && <Callout level="warning">{effect} It cannot be undone.</Callout>}
        {isBusy && (
          <p className="toolbar muted" role="status">
            <Spinner /> Waiting for the forge…
          </p>
        )}
        {problem && (
          <Callout level="error">
            {describeProblem(problem)} {afterFailure}
          </Callout>
        )}
      </div>
    </Dialog>
  )
}
