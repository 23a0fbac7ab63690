import { useState, type ReactNode } from 'react'
import type { Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { describeProblem, toProblem, type Problem } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { CommandBlock } from '../../actions/command-text/CommandBlock'
import { useApp } from '../../data/app'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { closeDialog } from '../../data/dialog'
import { useQuery } from '../../data/query/useQuery'
import { attempt, notify } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import type { Places } from './FolderField'
import { ProgressMeter } from './ProgressMeter'
import { useRemotes } from './store'

const setupPlanQuery = callQuery('planSetup', { scope: 'app' })

export interface SetupProps {
  places: Places
  /** The command that was typed into the command bar. The form starts from it, and keeps the options that it has no field for. */
  typed?: Action
}

interface Props {
  title: string
  confirm: string
  /** The action that the form describes. Null while the form is incomplete. */
  action: Action | null
  showsProgress?: boolean
  children: ReactNode
}

interface Failure {
  /** The action that failed. Once the form is changed, the failure is no longer shown. */
  key: string
  problem: Problem
  output: string
}

/** Null if there is nothing to fix in the form. */
async function make(action: Action): Promise<Omit<Failure, 'key'> | null> {
  useRemotes.setState({ setupOutput: '' })
  const { outcome, isMade, problem, output } = await api.runSetup(action)
  if (outcome === 'cancelled') notify('note', { message: 'Stopped. Nothing is left of the new repository.' })
  if (!isMade) return problem && { problem, output }
  closeDialog()
  if (problem) notify('warning', { ...problem, message: `The repository is there, but incomplete. ${problem.message}` })
  return null
}

/** A form that makes a repository. It stays open while that runs, so that after a failure the input is still there. */
export function SetupDialog({ title, confirm, action, showsProgress, children }: Props) {
  const shell = useApp((state) => state.settings.shell)
  const output = useRemotes((state) => state.setupOutput)
  const [isRunning, setRunning] = useState(false)
  const [lastFailure, setFailure] = useState<Failure | null>(null)
  const key = JSON.stringify(action)
  const planned = useQuery(setupPlanQuery, action && [action, shell])
  const plan = planned.data
  const failure = lastFailure?.key === key ? lastFailure : null
  const problem = failure?.problem ?? planned.problem ?? plan?.refusal

  const onConfirm = async () => {
    if (!action) return
    setFailure(null)
    setRunning(true)
    const failed = await make(action).catch((error: unknown) => ({ problem: toProblem(error), output: '' }))
    setRunning(false)
    setFailure(failed && { ...failed, key })
  }
  const onClose = () => {
    if (isRunning) attempt(api.cancelSetup())
    closeDialog()
  }
  return (
    <Dialog
      {...{ title, onClose }}
      confirm={{ label: confirm, disabled: !action || isRunning, onConfirm: () => void onConfirm() }}
    >
      <fieldset className="setup-form" disabled={isRunning}>
        {children}
      </fieldset>
      <CommandBlock plan={plan} />
      {!problem &&
        plan?.advice.map(({ level, message }) => (
          <Callout key={message} level={level}>
            {message}
          </Callout>
        ))}
      {isRunning && showsProgress && <ProgressMeter output={output} />}
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
      {failure?.output && (
        <pre className="command-block prompt-text selectable" tabIndex={0}>
          {visible(failure.output.trim(), '\n\t')}
        </pre>
      )}
    </Dialog>
  )
}
