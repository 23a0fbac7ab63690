import { Download } from 'lucide-react'
import { pageOfPull } from '../../../shared/features/pulls/address'
import { standingsOf, type Pull } from '../../../shared/features/pulls/pull'
import type { Discussion } from '../../../shared/features/pulls/views'
import type { SeriesRow } from '../../../shared/features/review/views'
import { shortOid } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import { describeProblem } from '../../../shared/util/problem'
import { formatTime } from '../../../shared/util/time'
import { listOf } from '../../../shared/util/wording'
import { ActionButton } from '../../actions/controls/ActionButton'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Spinner } from '../../ui/Loading'
import { OutsideLink } from '../../ui/OutsideLink'
import type { RoundProps } from '../review/slots'
import { fetchPullAction, sourceOf } from './fetching'
import { Markdown } from './markdown/Markdown'
import { CheckMark, OutcomeMark } from './marks'
import { discussion, useDiscussion, useNumber, usePlacedThreads, usePulls, useRow } from './queries'
import { PostView, ThreadCard } from './Threads'
import { askToMerge } from './dialogs/MergeDialog'

function FetchButton({ series, children }: RoundProps & { children: string }) {
  const action = fetchPullAction(sourceOf(series, useRow(series)))
  return (
    action && (
      <ActionButton small look="primary" icon={Download} action={action}>
        {children}
      </ActionButton>
    )
  )
}

function Facts({ pull, data }: { pull: Pull; data?: Discussion }) {
  const { project } = usePulls()!.connected!
  const from = pull.headOwner === project.owner ? pull.headBranch : `${pull.headOwner}:${pull.headBranch}`
  return (
    <div className="pull-facts">
      <p className="selectable">
        {pull.state !== 'open' && (
          <span className="badge warning">{pull.state === 'merged' ? 'Merged' : 'Closed'}</span>
        )}
        {pull.isDraft && <span className="badge">Draft</span>} <code>{visible(from)}</code> into{' '}
        <code>{visible(pull.baseBranch)}</code> ·{' '}
        <OutsideLink address={pageOfPull(project, pull.number)}>Open in the browser</OutsideLink>
      </p>
      {data && data.checks.length > 0 && (
        <ul aria-label="Checks">
          {data.checks.map(({ name, state, link }, at) => (
            <li key={at}>
              <OutsideLink address={link}>
                <CheckMark state={state} name={visible(name)} />
              </OutsideLink>
            </li>
          ))}
        </ul>
      )}
      {data && data.reviews.length > 0 && (
        <ul aria-label="Reviewers">
          {standingsOf(data.reviews).map(({ author, outcome }) => (
            <li key={author}>
              {visible(author)} <OutcomeMark outcome={outcome} />
            </li>
          ))}
        </ul>
      )}
      {pull.requestedReviewers.length > 0 && (
        <p className="muted">A review is requested from {visible(listOf(pull.requestedReviewers, 6))}.</p>
      )}
    </div>
  )
}

function Conversation({ series, data: { pull, reviews, comments } }: RoundProps & { data: Discussion }) {
  const threads = usePlacedThreads(series).map(({ thread, place }) => ({
    time: thread.posts[0]!.time,
    content: <ThreadCard key={`thread ${thread.id}`} number={pull.number} {...{ thread, place }} />,
  }))
  const said = reviews.filter(({ body, outcome }) => body.trim() !== '' || outcome !== 'comment')
  const posts = [...said, ...comments.map((comment) => ({ ...comment, outcome: null, state: null }))].map((post) => ({
    time: post.time,
    content: (
      <article key={`${post.outcome} ${post.id}`} className="pull-card">
        <PostView post={post}>
          {post.outcome && <OutcomeMark outcome={post.outcome} />}
          {post.state === 'dismissed' && <span className="badge">Dismissed</span>}
        </PostView>
      </article>
    ),
  }))
  return (
    <>
      <section aria-label="Description">
        {pull.description.trim() === '' ? (
          <p className="muted">No description.</p>
        ) : (
          <Markdown text={pull.description} />
        )}
      </section>
      {[...posts, ...threads].sort((a, b) => a.time - b.time).map(({ content }) => content)}
    </>
  )
}

/** The later of what the list and the pull request itself have said. */
function usePull(series: SeriesRow): Pull | undefined {
  const [row, read] = [useRow(series), useDiscussion(series).data?.pull]
  return row && row.updated > (read?.updated ?? -1) ? row : read
}

/** What the forge has to say of a pull request. Of one that was fetched by its number alone, that is nothing. */
export function Overview({ series }: RoundProps) {
  const [number, pull, { data, problem }] = [useNumber(series), usePull(series), useDiscussion(series)]
  if (number === null) return null
  const hasMoved = pull && series.isNewest && series.commits && series.commits.head !== pull.head
  return (
    <>
      {hasMoved && (
        <Callout level="warning" actions={<FetchButton series={series}>Fetch the new round</FetchButton>}>
          It has moved to {shortOid(pull.head)} since you fetched it. Your drafts will follow their lines.
        </Callout>
      )}
      {pull && <Facts {...{ pull, data }} />}
      {problem && (
        <Callout
          level="error"
          actions={
            <Button small onClick={discussion.refetch}>
              Try again
            </Button>
          }
        >
          {describeProblem(problem)}
        </Callout>
      )}
      {data && <Conversation {...{ series, data }} />}
      {!data && !problem && (
        <p className="toolbar muted">
          <Spinner /> Reading the description and the threads…
        </p>
      )}
    </>
  )
}

/** The pane of a pull request whose commits are not here yet. */
export function ListedOnly({ series }: RoundProps) {
  const { title, author, time } = series
  const row = useRow(series)
  return (
    <section className="pane mail-pane" aria-label="Patch">
      <header className="mail-header">
        <h2 className="selectable">{visible(title)}</h2>
        <p className="muted truncate">
          {[visible(author.name), time > 0 && formatTime(time)].filter(Boolean).join(' · ')}
        </p>
        <div className="toolbar">
          <FetchButton series={series}>Fetch and review</FetchButton>
          <span className="spacer" />
          {row && (
            <Button small onClick={() => askToMerge(row, row.head)}>
              Merge…
            </Button>
          )}
        </div>
      </header>
      <div className="message-view" role="region" aria-label="Message" tabIndex={0}>
        <Overview series={series} />
      </div>
    </section>
  )
}
