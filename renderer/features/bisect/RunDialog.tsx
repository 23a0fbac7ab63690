import { useMemo, useState } from 'react'
import { actionOf, type Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { describeProblem } from '../../../shared/util/problem'
import { NoPreviewText } from '../../actions/bar/NoPreviewText'
import { CommandBlock } from '../../actions/command-text/CommandBlock'
import { execute } from '../../actions/state/perform'
import { planOf } from '../../actions/state/plans'
import { useRun } from '../../actions/state/run'
import { closeOutput, showOutput } from '../../actions/state/store'
import { useApp } from '../../data/app'
import { closeDialog } from '../../data/dialog'
import { attempt, notify } from '../../data/notices'
import { repositoryStore } from '../../data/per-repository'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { TextField } from '../../ui/Field'
import { bisectStatus } from './queries'

const planQuery = callQuery('plan', { scope: 'repository', oneAtATime: true })

const useLastScript = repositoryStore('while-open', { script: '' })

/** It says what undo covers, so confirming it is the consent to run without a preview. */
export function RunDialog() {
  const [script, setScript] = useState(useLastScript.getState().script)
  const status = bisectStatus.use(({ data }) => data)
  const shell = useApp((state) => state.settings.shell)
  const isRunning = useRun((state) => state.running !== null)
  const action = useMemo((): Action => ({ ...actionOf('bisect run'), script }), [script])
  const isEmpty = script.trim() === ''
  const { data: plan, problem } = useQuery(planQuery, isEmpty ? null : [action, shell])
  const refusal = problem ?? plan?.refusal
  const confirm = async () => {
    const planned = await planOf(action)
    if (planned.plan.refusal) return
    useLastScript.setState({ script })
    closeDialog()
    if (!(await execute(planned, { withoutPreview: true }))) return
    // The diff of the first bad commit needs the room.
    closeOutput()
    notify('note', { message: 'The search has ended.', buttons: [{ label: 'Show the output', run: showOutput }] })
  }
  const { good = 'good', bad = 'bad' } = status?.terms ?? {}
  return (
    <Dialog
      title="Bisect with a command"
      confirm={{
        label: 'Run without a preview',
        danger: true,
        disabled: isEmpty || isRunning,
        onConfirm: () => attempt(confirm()),
      }}
      onClose={closeDialog}
    >
      <p>
        It runs in the top folder, once for each commit. Exit status 0 means {visible(good)}, 125 skips the commit, and
        any other up to 127 means {visible(bad)}.
        {status?.noCheckout && ' The files stay as they are: BISECT_HEAD names the commit.'}
      </p>
      <TextField label="Command" className="input mono" placeholder="make test" value={script} onChange={setScript} />
      <CommandBlock plan={refusal ? null : plan} />
      {refusal && <Callout level="error">{describeProblem(refusal)}</Callout>}
      {plan?.noPreview && <NoPreviewText {...plan.noPreview} />}
    </Dialog>
  )
}
