import { Reply } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { LinePlace, Post, Thread } from '../../../shared/features/pulls/pull'
import { toBytes, visible } from '../../../shared/util/bytes'
import { formatTime } from '../../../shared/util/time'
import type { LineInFile } from '../../diff/props'
import { Button } from '../../ui/Button'
import type { LineNotesProps } from '../review/slots'
import { showFile } from '../review/store'
import { Markdown } from './markdown/Markdown'
import { useNumber, usePlacedThreads } from './queries'
import { saveReply, useDraftReplies } from './replies'

export const describePlace = ({ path, side, line }: Pick<Thread, 'path' | 'side' | 'line'>): string =>
  `${visible(path)}${line === null ? '' : `:${line}${side === 'old' ? ' (before)' : ''}`}`

export function PostView({ post: { author, time, body }, children }: { post: Post; children?: ReactNode }) {
  return (
    <div className="pull-post">
      <div className="toolbar">
        <strong className="truncate">{visible(author)}</strong>
        {children}
        <span className="muted">{time > 0 && formatTime(time)}</span>
      </div>
      {body.trim() !== '' && <Markdown text={body} />}
    </div>
  )
}

function ReplyField({ number, thread }: { number: number; thread: Thread }) {
  const drafts = useDraftReplies(number)
  const [isWriting, setWriting] = useState(false)
  const text = drafts?.find((draft) => draft.thread === thread.id)?.text ?? ''
  if (!isWriting && text === '') {
    return (
      <Button small icon={Reply} disabled={!drafts} onClick={() => setWriting(true)}>
        Reply
      </Button>
    )
  }
  return (
    <label className="pull-reply">
      <span className="muted">Your reply, sent with your review</span>
      <textarea
        className="input review-text"
        aria-label="Your reply"
        autoFocus={isWriting}
        value={text}
        onFocus={() => setWriting(true)}
        onChange={({ target }) => saveReply(number, thread, target.value)}
      />
    </label>
  )
}

function Posts({ number, thread }: { number: number; thread: Thread }) {
  return (
    <>
      {thread.posts.map((post, at) => (
        <PostView key={post.id} post={post}>
          {at === 0 && thread.isResolved && <span className="badge">Resolved</span>}
        </PostView>
      ))}
      <ReplyField {...{ number, thread }} />
    </>
  )
}

/** A thread away from its line, with the code that it is about. */
export function ThreadCard({ number, thread, place }: { number: number; thread: Thread; place?: LinePlace | null }) {
  const name = describePlace(place ?? thread)
  return (
    <article className="pull-card" aria-label={`Thread on ${name}`}>
      <div className="toolbar">
        {place ? (
          <Button
            small
            look="quiet"
            className="mono"
            onClick={() => showFile(toBytes(place.path), { side: place.side, number: place.line })}
          >
            <span className="truncate">{name}</span>
          </Button>
        ) : (
          <span className="mono truncate">{name}</span>
        )}
        {place === null && thread.line !== null && <span className="badge warning">Outdated</span>}
      </div>
      {thread.excerpt && (
        <pre className="pull-excerpt selectable">{visible(thread.excerpt.replaceAll('\r', ''), '\n\t')}</pre>
      )}
      <Posts {...{ number, thread }} />
    </article>
  )
}

/** The forge's threads below their lines in the diff. */
export function LineNotes({ series, children }: LineNotesProps) {
  const [number, placed] = [useNumber(series), usePlacedThreads(series)]
  function belowLine({ file, line }: LineInFile): ReactNode {
    const here = placed.filter(
      ({ place }) =>
        place &&
        place.line === (place.side === 'old' ? line.oldNumber : line.newNumber) &&
        toBytes(place.path) === file.path,
    )
    if (number === null || here.length === 0) return null
    return here.map(({ thread }) => (
      <article key={thread.id} className="pull-thread" aria-label="Thread">
        <Posts {...{ number, thread }} />
      </article>
    ))
  }
  return children(placed.length > 0 ? belowLine : undefined)
}
