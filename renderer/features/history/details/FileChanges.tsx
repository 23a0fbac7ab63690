import './details.css'
import { Ellipsis, Equal, SearchX } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import type { LineAddress } from '../../../../shared/diff/options'
import type { ChangedFiles, CommitPair } from '../../../../shared/features/history/files'
import type { Bytes } from '../../../../shared/util/bytes'
import { formatNumber } from '../../../../shared/util/wording'
import { Menu } from '../../../actions/menus/Menu'
import { useQuery } from '../../../data/query/useQuery'
import { DiffViewer } from '../../../diff/DiffViewer'
import type { DiffViewerProps } from '../../../diff/props'
import { Button } from '../../../ui/Button'
import { EmptyState } from '../../../ui/EmptyState'
import { useStable } from '../../../ui/hooks/stable'
import { Loading, ProblemState } from '../../../ui/Loading'
import type { CommitRef } from '../commit-ref'
import { lineActionsFor } from '../line-actions'
import { lineChoices } from '../line-choices'
import { changedFilesQuery } from '../queries'
import { DiffBelow, DiffBeside } from './Arrangement'
import { choicesForFile, sidesOf } from './file-choices'
import { FileList } from './FileList'

const filesIn = (count: number) => `${formatNumber(count)} ${count === 1 ? 'file' : 'files'}`

const describeCount = ({ count, total }: ChangedFiles) =>
  count < total ? `${formatNumber(count)} of ${filesIn(total)}` : `${filesIn(total)} changed`

interface DiffProps extends Pick<DiffViewerProps, 'current' | 'reveal' | 'onCurrent' | 'empty'> {
  pair: CommitPair
  elements: string[]
  commit?: CommitRef
}

function CommitsDiff({ pair, elements, commit, ...rest }: DiffProps) {
  const props = useMemo(
    (): DiffViewerProps => ({
      source: { kind: 'commits', pair, elements },
      fileTools: (file) => (
        <Menu
          trigger={<Button small icon={Ellipsis} label="File actions" />}
          groups={() => choicesForFile(pair, file, commit)}
        />
      ),
      lineMenu: (at) => lineChoices(at, sidesOf(pair, at.file)),
      lineActions: commit && (() => lineActionsFor({ commit })),
    }),
    [pair, elements, commit],
  )
  return <DiffViewer {...props} {...rest} />
}

interface Props {
  pair: CommitPair
  /** Set if the pair is one commit and its only parent, so that files and lines can be taken out of it. */
  commit?: CommitRef
  /** Only the files that this pathspec takes are shown, until the user asks for all. */
  elements: string[]
  /** What to scroll to at first. */
  opensOn?: { path: Bytes; line?: LineAddress }
  /** The diff goes below `info` and the list of files, instead of beside them. */
  isColumn?: boolean
  /** Before the files. */
  info?: ReactNode
  /** Between `info` and the files. */
  picker?: ReactNode
  /** Beside their count. */
  remark?: ReactNode
}

/** The files that differ between two commits, and their diffs. */
export function FileChanges({
  pair: wanted,
  elements: filter,
  opensOn,
  isColumn,
  info,
  picker,
  remark,
  ...rest
}: Props) {
  /** The filter that the user has lifted, and the file that was in view then. */
  const [lifted, lift] = useState<{ filter: string; path?: Bytes } | null>(null)
  const showsAll = lifted?.filter === JSON.stringify(filter)
  const first = opensOn?.path ?? (showsAll ? lifted.path : undefined)
  const answer = useQuery(changedFilesQuery, [wanted, showsAll ? [] : filter, first ?? null])
  // The files between two commits never change, so a refresh need not disturb the list.
  const files = useStable(answer.data)
  const args = useStable(answer.args)
  const [pair, elements = []] = args ?? []

  // While the next commit is read, the files on screen are still those of the last one.
  const commit = useStable(pair?.to === rest.commit?.oid ? rest.commit : undefined)
  const line = useStable(pair?.to === wanted.to ? opensOn?.line : undefined)
  const start = useMemo(() => {
    if (!args || !files?.start) return null
    const { index, row } = files.start
    return { index, path: row.path, reveal: { file: row.path, line: row.path === args[2] ? line : undefined } }
  }, [args, files, line])
  const [moved, move] = useState<(NonNullable<typeof start> & { from: unknown }) | null>(null)
  const current = moved?.from === start ? moved : start

  const showAll = () => lift({ filter: JSON.stringify(filter), path: current?.path })
  const list = (
    <div className="file-side">
      {picker}
      <header className="toolbar">
        <h3 className="truncate">{files && describeCount(files)}</h3>
        {files && (showsAll || files.count < files.total) && (
          <Button small look="quiet" onClick={showsAll ? () => lift(null) : showAll}>
            {showsAll ? 'Show matching' : 'Show all'}
          </Button>
        )}
        <span className="spacer" />
        {remark}
      </header>
      {pair && files && (
        <FileList
          {...{ pair, commit, elements, files, current }}
          onPick={(index, { path }) => move({ from: start, index, path, reveal: { file: path, line: undefined } })}
        />
      )}
    </div>
  )
  const empty = files?.total ? (
    <EmptyState
      icon={SearchX}
      title="No changed file matches"
      actions={<Button onClick={showAll}>Show all files</Button>}
    />
  ) : (
    <EmptyState icon={Equal} title="No file differs" />
  )
  const diff = (
    <div className="pane">
      {answer.problem && <ProblemState problem={answer.problem} />}
      {!answer.problem && !pair && <Loading>Comparing…</Loading>}
      {pair && (
        <CommitsDiff
          {...{ pair, commit, elements, empty }}
          current={current?.path}
          reveal={current?.reveal}
          onCurrent={({ path }, index) => current && move({ from: start, index, path, reveal: current.reveal })}
        />
      )}
    </div>
  )
  const Arrangement = isColumn ? DiffBelow : DiffBeside
  return <Arrangement {...{ info, diff }} files={list} fileCount={files?.count ?? 0} />
}
