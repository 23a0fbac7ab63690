import { useMemo, useState } from 'react'
import { NO_PATHS, type Action } from '../../../shared/model/action'
import { describeProblem } from '../../../shared/util/problem'
import { useApp } from '../../data/app'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { CheckField, TextField } from '../../ui/Field'
import { useQuery } from '../../data/query/useQuery'
import { CommandBlock } from '../command-text/CommandBlock'
import { execute, perform } from '../state/perform'
import { NoPreviewText } from './NoPreviewText'
import { useCommand, type Planned } from '../state/store'
import { planOf } from '../state/plans'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'

const planQuery = callQuery('plan', { scope: 'repository', oneAtATime: true })

export const closeQuestion = () => useCommand.setState({ question: null })

function IdentityDialog({ then }: { then: Action | null }) {
  const [options, setOptions] = useState({ name: '', email: '', global: true })
  const action = useMemo((): Action => ({ verb: 'identity', options, selection: NO_PATHS }), [options])
  const shell = useApp((state) => state.settings.shell)
  const { data: plan } = useQuery(planQuery, [action, shell])
  const confirm = async () => {
    const fresh = await planOf(action)
    if (fresh.plan.refusal) return
    closeQuestion()
    if ((await execute(fresh)) && then) await perform({ ...then })
  }
  const field = (key: 'name' | 'email', label: string) => (
    <TextField
      label={label}
      required
      value={options[key]}
      onChange={(text) => setOptions({ ...options, [key]: text })}
    />
  )
  return (
    <Dialog
      title="Git does not know who you are"
      confirm={{
        label: 'Save and commit',
        disabled: !options.name.trim() || !options.email.trim(),
        onConfirm: () => attempt(confirm()),
      }}
      onClose={closeQuestion}
    >
      <p>Each commit carries its author’s name and address. Your message is kept.</p>
      {field('name', 'Name')}
      {field('email', 'Email')}
      <CheckField
        label="For all my repositories"
        value={options.global}
        onChange={(global) => setOptions({ ...options, global })}
      />
      <CommandBlock plan={plan?.refusal ? null : plan} placeholder={plan?.refusal?.message} />
    </Dialog>
  )
}

/** Cancel has the focus, so the Enter that asked cannot also agree, however often it is repeated. */
function NoPreviewDialog({ planned }: { planned: Planned }) {
  const onConfirm = () => {
    closeQuestion()
    attempt(execute(planned, { withoutPreview: true }))
  }
  return (
    <Dialog
      startsOnCancel
      title="Run without a preview?"
      confirm={{ label: 'Run without a preview', danger: true, onConfirm }}
      onClose={closeQuestion}
    >
      <CommandBlock plan={planned.plan} />
      <NoPreviewText {...planned.plan.noPreview!} />
    </Dialog>
  )
}

const LOSSES = {
  'no-snapshot': { title: 'Run without a way back?', label: 'Run without undo', consent: { withoutSnapshot: true } },
  'needs-room': { title: 'Drop older undo history?', label: 'Drop it and run', consent: { dropsHistory: true } },
}

/** What a run has to ask before it can go on. */
export function Questions() {
  const question = useCommand((state) => state.question)
  if (!question) return null
  if (question.kind === 'identity') return <IdentityDialog then={question.then} />
  if (question.kind === 'no-preview') return <NoPreviewDialog planned={question.planned} />
  const { title, label, consent } = LOSSES[question.kind]
  const runAnyway = () => {
    closeQuestion()
    attempt(execute(question.planned, { ...question.consent, ...consent }))
  }
  return (
    <Dialog title={title} confirm={{ label, danger: true, onConfirm: runAnyway }} onClose={closeQuestion}>
      <Callout level="warning">{describeProblem(question.problem)}</Callout>
      <CommandBlock plan={question.planned.plan} />
    </Dialog>
  )
}
