import { useState } from 'react'
import { parseTracedLines } from '../../../shared/features/history/lines'
import { logCommand } from '../../../shared/features/history/query'
import type { Bytes } from '../../../shared/util/bytes'
import { closeDialog } from '../../data/dialog'
import { Dialog } from '../../ui/Dialog'
import { TextField } from '../../ui/Field'
import { showLineHistory } from './open'
import { Equivalent } from './parts'

/** Asks which lines or which function of a file `git log -L` should follow. */
export function TraceDialog({ path, revision }: { path: Bytes; revision: string }) {
  const [text, setText] = useState('')
  const lines = parseTracedLines(text)
  const onConfirm = () => {
    closeDialog()
    if (lines) showLineHistory(path, revision, lines)
  }
  const follow = lines && { path, revision, lines }
  return (
    <Dialog
      title="History of a function or lines"
      confirm={{ label: 'Show history', disabled: !lines, onConfirm }}
      onClose={closeDialog}
    >
      <TextField
        label="Follow"
        placeholder="A function's name, or lines such as 10-25"
        value={text}
        onChange={setText}
      />
      {follow ? (
        <Equivalent argv={logCommand({ branches: 'current', by: 'commit', text: '', elements: [], follow }).argv} />
      ) : (
        <p className="muted">Lines count from 1, in the file as {revision} has it.</p>
      )}
    </Dialog>
  )
}
