import { describeId } from '../../../shared/model/repository-id'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import './trust.css'
import { useState } from 'react'
import { visible } from '../../../shared/util/bytes'
import { listOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { Button } from '../../ui/Button'
import { useQuery } from '../../data/query/useQuery'

const trustedQuery = callQuery('trustedRepositories', { scope: 'app' })

/** The part of the settings in which trust is withdrawn. It is absent while nothing is trusted. */
export function TrustSettings() {
  const [withdrawn, setWithdrawn] = useState<string[]>([])
  const { data: repositories = [] } = useQuery(trustedQuery, [])
  if (repositories.length === 0) return null
  const withdraw = (root: string) => attempt(api.withdrawTrust(root).then(() => setWithdrawn((all) => [...all, root])))
  return (
    <>
      <h3>Trusted to run their own programs</h3>
      <ul className="trusted" aria-label="Trusted repositories">
        {repositories.map(({ root, settings }) => (
          <li key={root} className="field-row">
            <div className="selectable">
              {describeId(root)}
              <p className="muted">{visible(listOf(settings))}</p>
            </div>
            <Button disabled={withdrawn.includes(root)} onClick={() => withdraw(root)}>
              {withdrawn.includes(root) ? 'Withdrawn' : 'Withdraw trust'}
            </Button>
          </li>
        ))}
      </ul>
    </>
  )
}
