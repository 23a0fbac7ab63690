import { visible } from '../../../shared/util/bytes'
import type { GraphLine, Graphs } from '../../../shared/features/explain/picture'
import { Graph } from '../history/commits/Graph'
import { Labels, describeLabel } from '../history/commits/Labels'

const MARKS: Partial<Record<GraphLine['kind'], string>> = { new: 'new', left: 'on no branch', old: 'old' }

export function GraphLines({ title, lines }: { title: string; lines: GraphLine[] }) {
  return (
    <div className="commit-list">
      <h3>{title}</h3>
      {lines.length === 0 && <p className="muted">No commits yet.</p>}
      <ol aria-label={title}>
        {lines.map(({ key, graph, subject, labels, kind, isMerge, hasOlder }) => {
          const name = [visible(subject), MARKS[kind], ...labels.map(describeLabel)].filter(Boolean).join(', ')
          const isHead = labels.some((label) => label.kind === 'current' || label.kind === 'head')
          return (
            <li key={key} className={kind} aria-label={name} title={name}>
              <Graph {...{ graph, isMerge, isHead }} isBoundary={hasOlder} />
              <Labels commit={{ labels, isBoundary: false }} max={2} />
              <span className="truncate subject">{visible(subject)}</span>
              {MARKS[kind] && <span className={kind === 'new' ? 'badge' : 'badge warning'}>{MARKS[kind]}</span>}
            </li>
          )
        })}
      </ol>
    </div>
  )
}

export function BeforeAndAfter({ graphs }: { graphs: Graphs }) {
  return (
    <div className={`history before-and-after ${graphs.isStack ? 'stack needs-height' : ''}`}>
      <GraphLines title="Before" lines={graphs.before} />
      <GraphLines title="After" lines={graphs.after} />
    </div>
  )
}
