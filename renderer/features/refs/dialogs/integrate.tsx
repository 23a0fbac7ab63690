import { useState } from 'react'
import { actionOf } from '../../../../shared/model/action'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { Button } from '../../../ui/Button'
import { CheckField, MessageField, RadioField } from '../../../ui/Field'
import { headName } from '../../../data/app'
import { openRebaseEditor } from '../../rewrite/open'
import { attempt } from '../../../data/notices'
import { enabledOptions } from '../../../actions/controls/options'
import { RevisionField } from './fields'
import { useForm } from '../../../ui/hooks/useForm'

const MERGES = {
  default: ['As Git sees fit', 'Fast-forward if it can, and otherwise make a merge commit.'],
  'no-ff': ['Always a merge commit', 'The history shows that there was a branch.'],
  'ff-only': ['Fast-forward only', 'Refuse if the two have diverged.'],
  squash: ['Squash', 'Stage the changes as one, for you to commit. No merge is recorded.'],
} satisfies Record<string, [string, string]>

export function MergeDialog({ commit = '' }) {
  const [form, field] = useForm({ commit, stops: false, message: '' })
  const [way, setWay] = useState<keyof typeof MERGES>('default')
  const mayCommit = way === 'default' || way === 'no-ff'
  const options = enabledOptions({
    [way]: way !== 'default',
    ...(mayCommit && { 'no-commit': form.stops, message: form.message.trim() }),
  })
  const action = form.commit.trim() ? actionOf('merge', options, form.commit.trim()) : null
  return (
    <ActionDialog title={`Merge into ${headName()}`} confirm="Merge" action={action}>
      <RevisionField label="From" {...field('commit')} />
      <RadioField label="How to merge" choices={MERGES} value={way} onChange={setWay} />
      {mayCommit && (
        <>
          <MessageField label="Message" placeholder="Git writes one if this is empty." {...field('message')} />
          <div className="form-checks">
            <CheckField label="Stop before the merge commit" {...field('stops')} />
          </div>
        </>
      )}
    </ActionDialog>
  )
}

export function RebaseDialog({ onto = '' }) {
  const [form, field] = useForm({ onto, after: '', autostash: false, autosquash: false })
  const [base, after] = [form.onto.trim(), form.after.trim()]
  const options = enabledOptions({ onto: after && base, autostash: form.autostash, autosquash: form.autosquash })
  const action = base ? actionOf('rebase', options, after || base) : null
  return (
    <ActionDialog title={`Rebase ${headName()}`} confirm="Rebase" action={action}>
      <RevisionField label="Onto" {...field('onto')} />
      <RevisionField
        label="Only after"
        placeholder="Optional: leave this commit and its history behind"
        {...field('after')}
      />
      <div className="form-checks">
        <CheckField label="Stash local edits first, and bring them back" {...field('autostash')} />
        <CheckField label="Fold in fixup! and squash! commits" {...field('autosquash')} />
        <Button disabled={!base || after !== ''} onClick={() => attempt(openRebaseEditor(base))}>
          Edit the commits on the way…
        </Button>
      </div>
    </ActionDialog>
  )
}

const RESETS = {
  soft: ['Soft', 'Only the branch moves. What the commits changed is left staged.'],
  mixed: ['Mixed', 'The index moves too. What the commits changed is left in your files, unstaged.'],
  keep: ['Keep', 'The files move too, but your local edits stay. Git refuses if they would be lost.'],
  hard: ['Hard', 'The files move too, and your local edits to tracked files are discarded.'],
} satisfies Record<string, [string, string]>

export function ResetDialog({ commit = '' }) {
  const [form, field] = useForm({ commit })
  const [mode, setMode] = useState<keyof typeof RESETS>('mixed')
  const action = form.commit.trim() ? actionOf('reset', { [mode]: true }, form.commit.trim()) : null
  return (
    <ActionDialog title={`Reset ${headName()}`} confirm="Reset" action={action}>
      <RevisionField label="To" {...field('commit')} />
      <RadioField label="How to reset" choices={RESETS} value={mode} onChange={setMode} />
    </ActionDialog>
  )
}
