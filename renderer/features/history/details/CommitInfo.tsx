import { Copy, ShieldAlert, ShieldCheck, ShieldQuestionMark, ShieldX } from 'lucide-react'
import type { ReactNode } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import type { Person } from '../../../../shared/features/history/commits'
import { describeProblem } from '../../../../shared/util/problem'
import { formatTime } from '../../../../shared/util/time'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { useApp } from '../../../data/app'
import { useQuery } from '../../../data/query/useQuery'
import { showCommit } from '../open'
import { attempt } from '../../../data/notices'
import { copyIds } from '../copy'
import { callQuery } from '../../../data/query/query'
import { commitFactsQuery } from '../queries'
import { CommitLabels } from './CommitLabels'
import { ContainedIn } from './ContainedIn'
import { Message, prose } from './Message'

const VERDICTS = {
  good: [ShieldCheck, 'Good signature'],
  untrusted: [ShieldAlert, 'Valid, but the key is not trusted'],
  expired: [ShieldAlert, 'Valid, but expired'],
  revoked: [ShieldX, 'Made with a revoked key'],
  bad: [ShieldX, 'Bad signature'],
  unchecked: [ShieldQuestionMark, 'Signed, but it cannot be checked here'],
} as const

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
    <dd className="person">
      <span className="truncate" title={visible(`${name} <${email}>`)}>
        {visible(name)} <span className="muted">{email && `<${visible(email)}>`}</span>
      </span>{' '}
      <time className="muted">{formatTime(time)}</time>
    </dd>
  )
}

const scrollToTop = (element: HTMLElement | null) => element?.closest('.info-side')?.scrollTo(0, 0)

export function CommitInfo({ oid, isUnlisted, actions }: { oid: string; isUnlisted?: boolean; actions: ReactNode }) {
  const { data: commit, problem } = useQuery(commitFactsQuery, [oid])
  const hasGit = useApp((state) => state.backend) === 'git'
  if (problem) return <Callout level="error">{describeProblem(problem)}</Callout>
  if (!commit) return null
  const { authoredBy, committedBy, parents, mentions } = commit
  return (
    <div key={commit.oid} ref={scrollToTop} className="commit-info selectable" tabIndex={0}>
      <header>
        {actions}
        <h2>{commit.subject ? <Message text={commit.subject} mentions={mentions} /> : '(no message)'}</h2>
      </header>
      <CommitLabels {...{ commit, isUnlisted }} />
      <dl>
        <dt>Author</dt>
        <PersonLine person={authoredBy} />
        {JSON.stringify(committedBy) !== JSON.stringify(authoredBy) && (
          <>
            <dt>Committer</dt>
            <PersonLine person={committedBy} />
          </>
        )}
        <dt>Commit</dt>
        <dd className="ids">
          <code title={commit.oid}>{shortOid(commit.oid)}</code>
          <Button small icon={Copy} label="Copy id" onClick={() => attempt(copyIds([commit]))} />
          {parents.length > 0 && <span className="muted">{parents.length > 1 ? 'Parents' : 'Parent'}</span>}
          {parents.map((parent) => (
            <button key={parent} type="button" className="commit-link mono" onClick={() => showCommit(parent)}>
              {shortOid(parent)}
            </button>
          ))}
          {parents.length === 0 && (
            <span className="muted">
              {commit.isBoundary
                ? 'Its parent is not in this shallow clone, so every file shows as added'
                : 'A first commit, with no parent'}
            </span>
          )}
        </dd>
        {hasGit && (
          <>
            <dt>Branches</dt>
            <ContainedIn oid={commit.oid} />
          </>
        )}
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
          <Message text={commit.body} mentions={mentions} />
        </p>
      )}
      {commit.notes && (
        <aside className="message notes" aria-label="Notes">
          <h3>Notes</h3>
          <Message text={commit.notes} mentions={mentions} />
        </aside>
      )}
    </div>
  )
}
