import { useId, useState } from 'react'
import { actionOf } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { ActionDialog } from '../../../actions/controls/ActionDialog'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { TextField } from '../../../ui/Field'
import type { CommitRef } from '../../history/commit-ref'
import { commitFactsQuery } from '../../history/queries'
import { idsOf, nameOf } from './actions'

const peopleQuery = callQuery('completeTrailer', { scope: 'repository', oneAtATime: true })

export function AuthorDialog({ commits }: { commits: CommitRef[] }) {
  const [author, setAuthor] = useState('')
  const listId = useId()
  // Those who could sign off are the user and the recent authors.
  const people = useQuery(peopleQuery, [`Signed-off-by: ${author}`]).data ?? []
  const now = useQuery(commitFactsQuery, commits.length === 1 ? [commits[0]!.oid] : null).data?.authoredBy
  const action = { ...actionOf('set author'), commits: idsOf(commits), author: author.trim() }
  return (
    <ActionDialog
      title={`Change the author of ${nameOf(commits)}`}
      confirm="Change"
      action={author.trim() ? action : null}
    >
      <TextField label="Author" placeholder="Name <address>" list={listId} value={author} onChange={setAuthor} />
      <datalist id={listId}>
        {people.map(({ label }) => (
          <option key={label} value={label} />
        ))}
      </datalist>
      <p className="muted">{now && `Now ${visible(`${now.name} <${now.email}>`)}. `}The author’s date stays.</p>
    </ActionDialog>
  )
}
