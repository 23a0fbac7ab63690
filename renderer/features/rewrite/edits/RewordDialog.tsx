import { useState } from 'react'
import { actionOf } from '../../../../shared/model/action'
import { shortOid } from '../../../../shared/model/entry'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { shortcut } from '../../../data/app'
import { Button } from '../../../ui/Button'
import type { CommitRef } from '../../history/commit-ref'
import { MessageInput } from './MessageInput'

/** By commit. What was typed outlasts Escape, and a plan that is not run. */
const drafts = new Map<string, string>()

function placeOfRow(oid: string) {
  const { left, top } =
    document.querySelector(`.commit-row[data-oid="${oid}"] .commit-title`)?.getBoundingClientRect() ?? {}
  return left === undefined || top === undefined ? undefined : { left: left - 8, top: top - 4 }
}

/** It opens over the commit's row, if that is in view. */
export function RewordDialog({ commit: { oid }, stored }: { commit: CommitRef; stored: string }) {
  const [at] = useState(() => placeOfRow(oid))
  const [first] = useState(drafts.get(oid) ?? stored)
  const [message, setMessage] = useState(first)
  const onChange = (text: string) => {
    drafts.set(oid, text)
    setMessage(text)
  }
  const isChanged = message.trim() !== '' && message.trimEnd() !== stored
  const action = isChanged ? { ...actionOf('reword'), commit: oid, message } : null
  return (
    <ActionDialog title={`Reword ${shortOid(oid)}`} confirm="Reword" {...{ action, at }}>
      <MessageInput label="Message" value={message} onChange={onChange} isFirst />
      <p className="field-row muted">
        {shortcut('Enter')} rewords it.
        {first !== stored && message !== stored && (
          <Button small look="quiet" onClick={() => onChange(stored)}>
            Discard your earlier draft
          </Button>
        )}
      </p>
    </ActionDialog>
  )
}
