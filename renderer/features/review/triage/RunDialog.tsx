import { useState } from 'react'
import { cautionsFor } from '../../../../shared/features/review/cautions'
import type { SeriesRow } from '../../../../shared/features/review/views'
import { visible } from '../../../../shared/util/bytes'
import { describeProblem, toProblem, type Problem } from '../../../../shared/util/problem'
import { countOf, listOf } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { closeDialog, openDialog } from '../../../data/dialog'
import { Callout } from '../../../ui/Callout'
import { Dialog } from '../../../ui/Dialog'
import { TextField } from '../../../ui/Field'
import { useReview } from '../store'
import { markOnly } from './marking'
import { currentRuns } from './runs'

export const canRunOn = ({ patches, commits }: SeriesRow): boolean =>
  commits !== null || patches.some(({ damage }) => !damage)

const lastCommand = () => Object.values(currentRuns()).sort((a, b) => b.time - a.time)[0]?.command ?? ''

function RunDialog({ chosen }: { chosen: SeriesRow[] }) {
  const [command, setCommand] = useState(lastCommand)
  const [problem, setProblem] = useState<Problem | null>(null)
  const base = useReview((state) => state.base)
  const all = chosen.filter(canRunOn)
  const people = all.flatMap(({ author, patches }) => [author, ...patches.map((patch) => patch.author)])
  const authors = [...new Set(people.map(({ name }) => visible(name) || 'an unknown author'))]
  const gaps = all.flatMap((series) => cautionsFor({ ...series, isNewest: true }, [], series.version))
  const run = () =>
    void api
      .runOnSeries(
        all.map(({ id }) => id),
        command,
        base || null,
      )
      .then(
        () => {
          closeDialog()
          markOnly([])
        },
        (error: unknown) => setProblem(toProblem(error)),
      )
  return (
    <Dialog
      title="Run the author's code?"
      confirm={{ label: 'Run their code', danger: true, disabled: command.trim() === '', onConfirm: run }}
      onClose={closeDialog}
    >
      <Callout level="warning">
        Building or testing this runs code by {listOf(authors)} on your computer, with your rights. It can read and
        change your files, use your keys and reach the network. Read the changes first.
      </Callout>
      <TextField
        label="Command"
        className="input mono"
        placeholder="make test"
        spellCheck={false}
        value={command}
        onChange={setCommand}
      />
      <p>
        It runs in a temporary worktree {all.length > 1 ? 'for each of' : 'of'}{' '}
        {listOf(all.map(({ title }) => `"${visible(title)}"`))}, which is deleted afterwards.
        {all.some(({ commits }) => !commits) &&
          ` Patches are applied to ${visible(base) || 'their base-commit, or else HEAD'}.`}
      </p>
      {all.length < chosen.length && (
        <p className="muted">
          Left out, with nothing fetched or nothing to apply: {countOf(chosen.length - all.length, 'row')}.
        </p>
      )}
      {gaps.length > 0 && <Callout level="note">{gaps.slice(0, 3).join(' ')}</Callout>}
      {problem && <Callout level="error">{describeProblem(problem)}</Callout>}
    </Dialog>
  )
}

export function askToRun(chosen: SeriesRow[]): void {
  if (chosen.some(canRunOn)) openDialog(<RunDialog {...{ chosen }} />)
}
