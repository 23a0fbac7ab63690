import { useCallback, useMemo, useState } from 'react'
import { NO_PATHS, type Action } from '../../../shared/model/action'
import { describeProblem } from '../../../shared/util/problem'
import { attempt } from '../../data/app'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { CheckField, TextField } from '../../ui/Field'
import { useAnswer } from '../../data/query/useQuery'
import { CommandBlock } from '../command-text/CommandBlock'
import { execute, perform } from '../state/perform'
import { useCommand } from '../state/store'
import { planOf } from '../state/plans'

const close = () => useCommand.setState({ question: null })

function IdentityDialog({ then }: { then: Action | null }) {
  const [options, setOptions] = useState({ name: '', email: '', global: true })
  const action = useMemo((): Action => ({ verb: 'identity', options, selection: NO_PATHS }), [options])
  const { value: planned } = useAnswer(useCallback(() => planOf(action), [action]))
  const confirm = async () => {
    const fresh = await planOf(action)
    if (fresh.plan.refusal) return
    close()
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
      confirm={{ label: 'Save and commit', onConfirm: () => attempt(confirm()) }}
      onClose={close}
    >
      <p>Each commit carries its author’s name and address. Your message is kept.</p>
      {field('name', 'Name')}
      {field('email', 'Email')}
      <CheckField
        label="For all my repositories"
        value={options.global}
        onChange={(global) => setOptions({ ...options, global })}
      />
      <CommandBlock plan={planned?.plan.refusal ? null : planned?.plan} placeholder={planned?.plan.refusal?.message} />
    </Dialog>
  )
}

/** What a run has to ask before it can go on. */
export function Questions() {
  const question = useCommand((state) => state.question)
  if (!question) return null
  if (question.kind === 'identity') return <IdentityDialog then={question.then} />
  const runAnyway = () => {
    close()
    attempt(execute(question.planned, true))
  }
  return (
    <Dialog
      title="Run without a way back?"
      confirm={{ label: 'Run without undo', danger: true, onConfirm: runAnyway }}
      onClose={close}
    >
      <Callout level="warning">{describeProblem(question.problem)}</Callout>
      <CommandBlock plan={question.planned.plan} />
    </Dialog>
  )
}
