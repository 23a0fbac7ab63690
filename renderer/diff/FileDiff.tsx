import { useState, type ReactNode } from 'react'
import { displayPath, type Bytes } from '../../shared/util/bytes'
import type { Comparison } from '../../shared/diff/diff'
import { MODE } from '../../shared/model/entry'
import type { FileState } from '../../shared/model/listing'
import { api } from '../data/bridge'
import { useApp } from '../data/app'
import { defineQuery } from '../data/query/query'
import { useQuery } from '../data/query/useQuery'
import { ProblemState } from '../ui/Loading'
import { PathLabel } from '../ui/PathLabel'
import { StateMark } from '../ui/StateMark'
import { DiffBodyView } from './DiffBodyView'
import { LayoutSwitch, LineCounts, modeRemarks } from './header-parts'
import type { LineActions } from './TextDiff'

interface ComparedFile extends Comparison {
  state?: FileState
  renamedFrom?: Bytes | null
}

const fetch = ([file, isLarge]: [ComparedFile, boolean]) => api.paneDiff('history', file, isLarge)
const fixedDiffQuery = defineQuery({ name: 'fixedDiff', scope: 'repository', fetch })
const liveDiffQuery = defineQuery({ name: 'liveDiff', fetch })

interface Props {
  file: ComparedFile
  /** One side may be the file on disk, so each refresh reads the diff again. */
  isLive?: boolean
  /** In the header. */
  tools: ReactNode
  remark?: string
  actions?: LineActions
}

/** The diff of a past version of a file, with its header. */
export function FileDiff({ file: wanted, isLive, tools, remark, actions }: Props) {
  const layout = useApp((state) => state.settings.diffLayout)
  const [large, showLarge] = useState<string | null>(null)
  const query = isLive ? liveDiffQuery : fixedDiffQuery
  const { data: diff, args, problem } = useQuery(query, [wanted, large === JSON.stringify(wanted)])
  if (problem) return <ProblemState problem={problem} />
  if (!diff || !args) return null
  const [file] = args
  const key = JSON.stringify(file)
  const remarks = [remark, file.renamedFrom && `Renamed from ${displayPath(file.renamedFrom)}`, ...modeRemarks(diff)]
  const isLink = [diff.from?.mode, diff.to?.mode].includes(MODE.symlink)
  return (
    <>
      <header className="toolbar">
        {file.state && <StateMark state={file.state} />}
        <h2>
          <PathLabel path={file.path} />
        </h2>
        <LineCounts diff={diff} />
        <span className="spacer" />
        {tools}
        <LayoutSwitch />
      </header>
      {remarks.filter(Boolean).map((text) => (
        <p key={text} className="diff-remark selectable">
          {text}
        </p>
      ))}
      <DiffBodyView
        key={key}
        comparison={file}
        {...{ diff, layout }}
        actions={isLink ? undefined : actions}
        onShowLarge={() => showLarge(key)}
      />
    </>
  )
}
