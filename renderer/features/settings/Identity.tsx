import { useState } from 'react'
import type { IdentityPart } from '../../../shared/ipc/settings'
import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { openDialog } from '../../data/dialog'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { CheckField, TextField } from '../../ui/Field'

const identityQuery = callQuery('identity')

const isOfRepository = ({ scope }: IdentityPart) => scope === 'local' || scope === 'worktree'

/** Whether the part would still come from where it does, after `user.name` and `user.email` are set. */
const overrides = (part: IdentityPart, global: boolean) =>
  part.source !== null &&
  (!part.source.startsWith('user.') || /command|worktree/.test(part.scope!) || (global && isOfRepository(part)))

function ChangeIdentity({ name, email }: { name: IdentityPart; email: IdentityPart }) {
  const [options, setOptions] = useState({
    name: name.value,
    email: email.value,
    global: ![name, email].some(isOfRepository),
  })
  const stronger = [name, email].find((part) => overrides(part, options.global))
  return (
    <ActionDialog title="Change your name and email" confirm="Save" action={actionOf('identity', options)}>
      <TextField label="Name" value={options.name} onChange={(name) => setOptions({ ...options, name })} />
      <TextField label="Email" value={options.email} onChange={(email) => setOptions({ ...options, email })} />
      <CheckField
        label="For all my repositories"
        value={options.global}
        onChange={(global) => setOptions({ ...options, global })}
      />
      {stronger && <Callout level="warning">Here, {visible(stronger.source!)} still comes first.</Callout>}
    </ActionDialog>
  )
}

const describe = ({ value, source }: IdentityPart) =>
  source ? `From ${visible(source)}` : value ? 'Not set, so Git guesses it' : 'Not set'

export function Identity() {
  const { data } = useQuery(identityQuery, [])
  if (!data) return null
  return (
    <>
      <h3>You commit as</h3>
      <div className="field-row" role="group" aria-label="Identity">
        <span>
          {[data.name, data.email].map((part, at) => (
            <span key={at}>
              {visible(part.value) || (at === 0 ? 'No name' : 'No email')}
              <small className="muted accelerator-help">{describe(part)}</small>
            </span>
          ))}
        </span>
        <Button onClick={() => openDialog(<ChangeIdentity {...data} />)}>Change…</Button>
      </div>
    </>
  )
}
