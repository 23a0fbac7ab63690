import { actionOf, type Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { CheckField, TextField, MessageField, RadioField } from '../../../ui/Field'
import { switchAction } from '../actions'
import { headName } from '../../../data/app'
import { enabledOptions } from '../../../actions/controls/options'
import { useListing } from '../queries'
import { RevisionField } from './fields'
import { useForm } from '../../../ui/hooks/useForm'

const optional = (word: string) => (word.trim() ? [word.trim()] : [])

interface NewBranch {
  name: string
  start: string
  switches: boolean
  /** Null leaves it to Git and its config. */
  tracks: boolean | null
  resets: boolean
  isOrphan: boolean
}

function newBranchAction({ name, start, switches, tracks, resets, isOrphan }: NewBranch): Action {
  if (isOrphan) return switchAction({ orphan: name })
  const tracking = tracks === null ? {} : ({ track: tracks } as Action['options'])
  if (switches) return switchAction({ [resets ? 'force-create' : 'create']: name, ...tracking }, ...optional(start))
  return actionOf('branch', { ...enabledOptions({ force: resets }), ...tracking }, name, ...optional(start))
}

export function NewBranchDialog({ name = '', start = '', switches = true }) {
  const [form, field] = useForm<NewBranch>({ name, start, switches, tracks: null, resets: false, isOrphan: false })
  const { branches, remoteBranches } = useListing((listing) => listing)
  const isStart = ({ revision }: { revision: string }) => revision === form.start.trim()
  const isFromRemote = remoteBranches.some(isStart)
  const canTrack = !form.isOrphan && (isFromRemote || branches.some(isStart))
  const tracks = canTrack ? form.tracks : null
  const action = form.name.trim() ? newBranchAction({ ...form, name: form.name.trim(), tracks }) : null
  return (
    <ActionDialog title="New branch" confirm="Create" action={action}>
      <TextField label="Name" {...field('name')} />
      {!form.isOrphan && <RevisionField label="Start at" placeholder={headName()} {...field('start')} />}
      <div className="form-checks">
        <CheckField
          label="Switch to it"
          {...field('switches')}
          value={form.switches || form.isOrphan}
          disabled={form.isOrphan}
        />
        <CheckField
          label="Track the branch that it starts at"
          {...field('tracks')}
          value={canTrack && (tracks ?? isFromRemote)}
          disabled={!canTrack}
        />
        <CheckField label="If the branch exists, reset it" {...field('resets')} disabled={form.isOrphan} />
        <CheckField label="Orphan: start with no history and no files" {...field('isOrphan')} />
      </div>
    </ActionDialog>
  )
}

const LOCAL_EDITS = {
  keep: ['Take them along', 'Git refuses if the switch would overwrite one.'],
  merge: ['Merge them', 'They are merged into the other version, and may conflict.'],
  'discard-changes': ['Discard them', 'Tracked files become what the target holds.'],
} satisfies Record<string, [string, string]>

export function SwitchDialog({ target = '', detach = false }) {
  const edits = 'keep' as keyof typeof LOCAL_EDITS
  const [form, field] = useForm({ target, detach, edits, recurses: false, shares: false })
  const options = enabledOptions({
    detach: form.detach,
    [form.edits]: form.edits !== 'keep',
    'recurse-submodules': form.recurses,
    'ignore-other-worktrees': form.shares,
  })
  const action = form.target.trim() || form.detach ? switchAction(options, ...optional(form.target)) : null
  return (
    <ActionDialog title="Switch" confirm="Switch" action={action}>
      <RevisionField
        label="To"
        placeholder="A branch, a commit, A...B, or - for the last branch"
        {...field('target')}
      />
      <div className="form-checks">
        <CheckField label="Detach HEAD: look at the commit, on no branch" {...field('detach')} />
        <CheckField label="Update submodules too" {...field('recurses')} />
        <CheckField label="Even if another worktree has the branch" {...field('shares')} />
      </div>
      <h3>Local edits</h3>
      <RadioField label="Local edits" choices={LOCAL_EDITS} {...field('edits')} />
    </ActionDialog>
  )
}

export function RenameBranchDialog({ branch }: { branch: string }) {
  const [form, field] = useForm({ name: branch })
  const name = form.name.trim()
  const action = name && name !== branch ? actionOf('branch', { move: true }, branch, name) : null
  return (
    <ActionDialog title={`Rename ${visible(branch)}`} confirm="Rename" action={action}>
      <TextField label="New name" {...field('name')} onFocus={({ target }) => target.select()} />
    </ActionDialog>
  )
}

export function TagDialog({ commit = '' }) {
  const [form, field] = useForm({ name: '', commit, message: '', force: false })
  const options = enabledOptions({ message: form.message.trim(), force: form.force })
  const action = form.name.trim() ? actionOf('tag', options, form.name.trim(), ...optional(form.commit)) : null
  return (
    <ActionDialog title="New tag" confirm="Create" action={action}>
      <TextField label="Name" {...field('name')} />
      <RevisionField label="At" placeholder={headName()} {...field('commit')} />
      <MessageField label="Message" placeholder="Optional. It makes the tag an annotated one." {...field('message')} />
      <div className="form-checks">
        <CheckField label="If the tag exists, move it" {...field('force')} />
      </div>
    </ActionDialog>
  )
}
