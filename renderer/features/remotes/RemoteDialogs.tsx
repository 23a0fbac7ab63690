import { useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import { api } from '../../data/bridge'
import { Dialog } from '../../ui/Dialog'
import { TextField } from '../../ui/Field'
import { attempt } from '../../data/notices'
import { useRemotes } from './store'

const NOT_KEPT = 'Pathlight passes it on, and keeps no copy.'

const LOOKS: Record<Prompt['kind'], { title: string; confirm: string; field?: string; help?: string }> = {
  username: { title: 'Sign in', confirm: 'Continue', field: 'Username' },
  password: {
    title: 'Sign in',
    confirm: 'Sign in',
    field: 'Password',
    help: `Many hosts want an access token here. ${NOT_KEPT}`,
  },
  passphrase: { title: 'Unlock your key', confirm: 'Unlock', field: 'Passphrase', help: NOT_KEPT },
  'host-key': {
    title: 'Trust this server?',
    confirm: 'Trust and connect',
    help: 'Compare the fingerprint with the one that the server’s owner publishes. SSH remembers your answer.',
  },
  confirmation: { title: 'SSH asks', confirm: 'Yes' },
  notice: { title: 'SSH is waiting', confirm: 'Waiting…' },
}

function PromptDialog({ id, kind, text }: Prompt & { id: number }) {
  const [typed, setTyped] = useState('')
  const { title, confirm, field, help } = LOOKS[kind]
  const answer = (value: string | null) => attempt(api.answerPrompt(id, value))
  const question = text.replace(/\s*(\(yes\/no[^)]*\))?(\??):?\s*$/, '$2')
  return (
    <Dialog
      title={title}
      confirm={{
        label: confirm,
        // It comes up unasked, so an Enter that was meant for something else must not agree.
        danger: !field,
        disabled: kind === 'notice',
        onConfirm: () => answer(field ? typed : 'yes'),
      }}
      onClose={() => answer(null)}
    >
      <p className={`prompt-text selectable ${field ? '' : 'command-block mono'}`}>{visible(question, '\n')}</p>
      {field && (
        <TextField
          label={field}
          type={kind === 'username' ? 'text' : 'password'}
          autoComplete="off"
          spellCheck={false}
          value={typed}
          onChange={setTyped}
        />
      )}
      {help && <p className="muted">{help}</p>}
    </Dialog>
  )
}

/** The questions that Git and SSH ask while a command runs. They come up over any other dialog. */
export function RemoteDialogs() {
  const prompt = useRemotes((state) => state.prompts[0])
  return prompt && <PromptDialog key={prompt.id} {...prompt} />
}

export function declinePrompt(): void {
  const [prompt] = useRemotes.getState().prompts
  if (prompt) attempt(api.answerPrompt(prompt.id, null))
}
