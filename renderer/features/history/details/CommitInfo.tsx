import { Copy, ShieldAlert, ShieldCheck, ShieldQuestionMark, ShieldX } from 'lucide-react'
import type { ReactNode } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import type { Person } from '../../../../shared/features/history/commits'
import { describeProblem } from '../../../../shared/util/problem'
import { formatTime } from '../../../../shared/util/time'
import { LinkedText } from '../../../ui/LinkedText'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { useQuery } from '../../../data/query/useQuery'
import { Labels } from '../commits/Labels'
import { showCommit } from '../open'
import { attempt } from '../../../data/notices'
import { copyIds } from '../copy'
import { callQuery } from '../../../data/query/query'
import { commitFactsQuery } from '../queries'

const MAX_LABELS = 20
const MAX_TEXT_LENGTH = 100_000

const VERDICTS = {
  good: [ShieldCheck, 'Good signature'],
  untrusted: [ShieldAlert, 'Valid, but the key is not trusted'],
  expired: [ShieldAlert, 'Valid, but expired'],
  revoked: [ShieldX, 'Made with a revoked key'],
  bad: [ShieldX, 'Bad signature'],
  unchecked: [ShieldQuestionMark, 'Signed, but it cannot be checked here'],
} as const

const prose = (text: string) =>
  visible(text.slice(0, MAX_TEXT_LENGTH), '\n\t') + (text.length > MAX_TEXT_LENGTH ? '…' : '')

const signatureQuery = callQuery('commitSignature', { scope: 'repository' })

function SignatureStatus({ oid }: { oid: string }) {
  const { data, problem } = useQuery(signatureQuery, [oid])
  if (!data) return <span className="muted">{problem?.message ?? 'Checking…'}</span>
  const { verdict, signer, key, output } = data
  const [Icon, words] = VERDICTS[verdict]
  return (
    <details className={`signature ${verdict}`}>
      <summary>
        <Icon /> {words} {signer && <span className="muted">{visible(signer)}</span>}
      </summary>
      <pre className="muted">{prose(output || key)}</pre>
    </details>
  )
}

function PersonLine({ person: { name, email, time } }: { person: Person }) {
  return (
    <dd>
      {visible(name)} <span className="muted">{email && `<${visible(email)}>`}</span>{' '}
      <time className="muted">{formatTime(time)}</time>
    </dd>
  )
}

export function CommitInfo({ oid, isUnlisted, actions }: { oid: string; isUnlisted?: boolean; actions: ReactNode }) {
  const { data: commit, problem } = useQuery(commitFactsQuery, [oid])
  if (problem) return <Callout level="error">{describeProblem(problem)}</Callout>
  if (!commit) return null
  const { authoredBy, committedBy, parents } = commit
  return (
    <div key={commit.oid} className="commit-info selectable" tabIndex={0}>
      <header className="toolbar">
        <code title={commit.oid}>{shortOid(commit.oid)}</code>
        <Button small icon={Copy} label="Copy id" onClick={() => attempt(copyIds([commit]))} />
        {isUnlisted && <span className="badge">Not in this list</span>}
        <span className="spacer" />
        {actions}
      </header>
      <h2>{prose(commit.subject) || '(no message)'}</h2>
      <p className="commit-labels">
        <Labels commit={commit} max={MAX_LABELS} />
      </p>
      <dl>
        <dt>Author</dt>
        <PersonLine person={authoredBy} />
        {JSON.stringify(committedBy) !== JSON.stringify(authoredBy) && (
          <>
            <dt>Committer</dt>
            <PersonLine person={committedBy} />
          </>
        )}
        <dt>{parents.length > 1 ? 'Parents' : 'Parent'}</dt>
        <dd>
          {parents.map((parent) => (
            <button key={parent} type="button" className="commit-link mono" onClick={() => showCommit(parent)}>
              {shortOid(parent)}
            </button>
          ))}
          {parents.length === 0 && (
            <span className="muted">
              {commit.isBoundary ? 'Not in this shallow clone, so every file shows as added' : 'None: a first commit'}
            </span>
          )}
        </dd>
        {commit.isSigned && (
          <>
            <dt>Signature</dt>
            <dd>
              <SignatureStatus oid={commit.oid} />
            </dd>
          </>
        )}
      </dl>
      {commit.body && (
        <p className="message">
          <LinkedText text={prose(commit.body)} />
        </p>
      )}
      {commit.notes && (
        <aside className="message notes" aria-label="Notes">
          <h3>Notes</h3>
          {prose(commit.notes)}
        </aside>
      )}
    </div>
  )
}
