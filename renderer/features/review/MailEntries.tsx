import { GitBranch, GitCommitHorizontal, Mail, MessageSquare } from 'lucide-react'
import { useMemo } from 'react'
import { displayPath } from '../../../shared/util/bytes'
import type { FileRow, MailDetail } from '../../../shared/features/review/views'
import { countOf } from '../../../shared/util/wording'
import { StateMark } from '../../ui/StateMark'
import { PathLabel } from '../../ui/PathLabel'
import { VirtualList } from '../../ui/VirtualList'
import { rowsOfArray } from '../../ui/rows'
import { useSelectedSeries } from './queries'
import { reviewOf, setViewed, showFile, useReview } from './store'

const ROW_HEIGHT = 26
const STATES = { add: 'added', copy: 'added', delete: 'deleted', modify: 'modified', rename: 'renamed' } as const

function FileEntry({ mailKey, file }: { mailKey: string; file: FileRow }) {
  const { viewed, comments } = useReview((state) => reviewOf(state, mailKey))
  const commented = comments.filter(({ path }) => path === file.path).length
  return (
    <>
      <StateMark state={STATES[file.change]} />
      <PathLabel path={file.path} />
      {commented > 0 && (
        <span className="badge" role="img" aria-label={countOf(commented, 'comment')}>
          <MessageSquare />
          {commented}
        </span>
      )}
      <span className="spacer" />
      <span className="line-counts mono">
        {file.isBinary ? (
          'binary'
        ) : (
          <>
            <span className="added">+{file.added}</span> <span className="removed">−{file.removed}</span>
          </>
        )}
      </span>
      <input
        type="checkbox"
        tabIndex={-1}
        title="Viewed (V)"
        aria-label={`Viewed ${displayPath(file.path)}`}
        checked={viewed.includes(file.path)}
        onChange={({ target }) => setViewed(mailKey, file.path, target.checked)}
      />
    </>
  )
}

/** The message, and then the files that the pathspec lets through. */
export function MailEntries({ detail, files }: { detail: MailDetail; files: FileRow[] }) {
  const shown = useReview((state) => state.file)
  const entries = useMemo(() => [null, ...files], [files])
  const rows = useMemo(() => rowsOfArray(entries), [entries])
  const active = Math.max(
    0,
    entries.findIndex((entry) => entry?.path === shown),
  )
  const reveal = useMemo(() => ({ index: active }), [active])
  const activate = (_: number, entry: FileRow | null) => showFile(entry?.path ?? null)
  const series = useSelectedSeries()
  const isWhole = Boolean(series?.commits) && detail.kind === 'cover'
  const Icon = isWhole ? GitBranch : series?.commits ? GitCommitHorizontal : Mail
  const hidden = detail.files.length - files.length
  return (
    <div className="pane mail-entries">
      <VirtualList
        role="tree"
        aria-label="Message and files"
        rowHeight={ROW_HEIGHT}
        onActivate={activate}
        {...{ rows, active, reveal }}
      >
        {(entry, index, id) => (
          <div
            id={id}
            className="mail-entry"
            role="treeitem"
            aria-selected={index === active}
            onClick={() => activate(index, entry)}
          >
            {entry ? (
              <FileEntry mailKey={detail.key} file={entry} />
            ) : (
              <>
                <Icon className="muted" />
                {isWhole ? 'Overview' : 'Message'}
                {detail.replies.length > 0 && (
                  <span className="badge">{countOf(detail.replies.length, 'reply', 'replies')}</span>
                )}
                <span className="spacer" />
                {hidden > 0 && <span className="badge warning">{countOf(hidden, 'other file')} not shown</span>}
              </>
            )}
          </div>
        )}
      </VirtualList>
    </div>
  )
}
