import { useState } from 'react'
import { overallOutcome, type MergeMethod } from '../../../../shared/features/pulls/pull'
import type { PullRow } from '../../../../shared/features/pulls/views'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { describeProblem } from '../../../../shared/util/problem'
import { perform } from '../../../actions/state/perform'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { attempt, notify } from '../../../data/notices'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { Callout } from '../../../ui/Callout'
import { RadioField } from '../../../ui/Field'
import { fetchAction } from '../../remotes/actions'
import { CheckMark, OutcomeMark } from '../marks'
import { discussion, refreshPulls, usePulls } from '../queries'
import { ForgeDialog } from './ForgeDialog'

const METHODS: Record<MergeMethod, [string, string]> = {
  merge: ['Merge commit', 'Keeps its commits as they are.'],
  squash: ['Squash', 'Makes one commit of them.'],
  rebase: ['Rebase', 'Copies them onto the branch.'],
}

const projectQuery = callQuery('forgeProject', { scope: 'repository' })

function MergeDialog({ pull: { number, title, baseBranch, status }, commit }: { pull: PullRow; commit: string }) {
  const { remote, project } = usePulls()!.connected!
  const { data: facts, problem } = useQuery(projectQuery, [])
  const hasConflicts = discussion.use(({ data }) => data?.pull.number === number && data.pull.isMergeable === false)
  const [chosen, setChosen] = useState<MergeMethod>()
  const method = chosen ?? facts?.mergeMethods[0]
  const choices = Object.fromEntries(facts?.mergeMethods.map((each) => [each, METHODS[each]]) ?? []) as typeof METHODS
  const outcome = overallOutcome(status?.standings ?? [])

  async function merge(method: MergeMethod) {
    await api.mergePull(number, commit, method)
    const buttons = [{ label: 'Fetch', run: () => attempt(perform(fetchAction({}, remote))) }]
    notify('note', { message: `#${number} is merged into ${visible(baseBranch)}.`, buttons })
    attempt(refreshPulls())
  }

  return (
    <ForgeDialog
      title={`Merge #${number}`}
      confirm="Merge"
      onConfirm={method ? () => merge(method) : null}
      effect={`This changes ${visible(baseBranch)} on ${new URL(project.site).host}, for everyone.`}
    >
      <p className="selectable">
        <strong>{visible(title)}</strong>, at <code>{shortOid(commit)}</code>, into <code>{visible(baseBranch)}</code>{' '}
        of {project.owner}/{project.repo}. If it has moved on from that commit, nothing is merged.
      </p>
      {(status?.checks ?? outcome) && (
        <div className="toolbar">
          {status?.checks && <CheckMark state={status.checks} name="Checks" />}
          {outcome && <OutcomeMark outcome={outcome} />}
        </div>
      )}
      {method && <RadioField label="Method" choices={choices} value={method} onChange={setChosen} />}
      {facts && !method && <Callout level="error">The repository allows no merge commit, squash or rebase.</Callout>}
      {hasConflicts && <Callout level="warning">The forge says that it cannot be merged as it is.</Callout>}
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
    </ForgeDialog>
  )
}

/** `commit` is the head that the user has looked at. */
export const askToMerge = (pull: PullRow, commit: string): void => openDialog(<MergeDialog {...{ pull, commit }} />)
