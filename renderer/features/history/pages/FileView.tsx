import { Binary, File, FileWarning, Package } from 'lucide-react'
import { useState, type CSSProperties } from 'react'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import type { DiffLine } from '../../../../shared/diff/diff'
import { shortOid } from '../../../../shared/model/entry'
import { LINES_PER_PAGE, type FileContent, type FileVersion } from '../../../../shared/features/history/files'
import { baseName } from '../../../../shared/util/paths'
import { formatSize } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { highlight } from '../../../diff/highlight/client'
import { linesOf, type Segment } from '../../../diff/highlight/segments'
import { Picture } from '../../../diff/ImageDiff'
import { LineView } from '../../../diff/LineView'
import { EmptyState } from '../../../ui/EmptyState'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { VirtualList } from '../../../ui/VirtualList'
import { Loading, ProblemState } from '../../../ui/Loading'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

export const LINE_HEIGHT = 20

export type Coloured<Row> = Row & { segments: Segment[] | undefined }

export async function coloured<Row extends { line: DiffLine }>(path: Bytes, rows: Row[]): Promise<Coloured<Row>[]> {
  const segments = await highlight(
    toText(baseName(path)),
    rows.map(({ line }) => ({ kind: 'line', line })),
  )
  return rows.map((row) => ({ ...row, segments: segments.get(row.line.id) }))
}

export const gutterFor = (lines: number) => ({ '--digits': String(lines).length }) as CSSProperties

export function CodeLine({ line, segments }: Coloured<{ line: DiffLine }>) {
  return <LineView line={line} segments={segments} numbers={['newNumber']} isPicked={false} />
}

/** A file that has no lines to show. */
export function WithoutLines({ content }: { content: FileContent }) {
  const size = formatSize(content.size)
  switch (content.kind) {
    case 'image':
      return (
        <div className="image-diff">
          <Picture caption="Image" type={content.type} content={content.content} />
        </div>
      )
    case 'submodule':
      return (
        <EmptyState icon={Package} title="Submodule">
          At commit {shortOid(content.commit)}
        </EmptyState>
      )
    case 'binary':
      return (
        <EmptyState icon={Binary} title="Binary file">
          {size}
        </EmptyState>
      )
    case 'large':
      return (
        <EmptyState icon={FileWarning} title="This file is too large to show">
          {size}
        </EmptyState>
      )
    case 'text':
      return <EmptyState icon={File} title="The file is empty" />
  }
}

const fileContentQuery = callQuery('fileContent')
const fileRowsQuery = definePagedQuery({
  name: 'fileRows',
  pageSize: LINES_PER_PAGE,
  async fetch([version]: [FileVersion], start, count) {
    const lines = (await api.fileRows(version, start, count)).flatMap(linesOf)
    return coloured(
      version.path,
      lines.map((line) => ({ line })),
    )
  },
})

function Lines({ version, count }: { version: FileVersion; count: number }) {
  const [active, setActive] = useState(-1)
  const rows = usePagedRows(fileRowsQuery, { args: [version], count })
  return (
    <VirtualList
      className="text-diff"
      role="listbox"
      aria-label="Lines"
      style={gutterFor(count)}
      {...{ rows, active }}
      rowHeight={LINE_HEIGHT}
      wraps
      onActivate={setActive}
    >
      {(row, index, id) => (
        <div id={id} role="option" aria-selected={index === active}>
          <CodeLine {...row} />
        </div>
      )}
    </VirtualList>
  )
}

export function FileView({ version }: { version: FileVersion }) {
  const { data: content, args, problem } = useQuery(fileContentQuery, [version])
  if (problem) return <ProblemState problem={problem} />
  if (!content || !args) return <Loading>Reading the file…</Loading>
  if (content.kind !== 'text' || content.lines === 0) return <WithoutLines content={content} />
  return <Lines key={args[0].path} version={args[0]} count={content.lines} />
}
