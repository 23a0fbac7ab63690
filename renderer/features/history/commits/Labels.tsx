import { Check, Cloud, GitBranch, LocateFixed, Tag } from 'lucide-react'
import { visible } from '../../../../shared/util/bytes'
import { refNameOf, type CommitRow, type RefLabel } from '../../../../shared/features/history/commits'

const LOOKS = {
  head: [LocateFixed, 'Detached'],
  current: [Check, 'HEAD, on branch'],
  branch: [GitBranch, 'Branch'],
  remote: [Cloud, 'Remote branch'],
  tag: [Tag, 'Tag'],
} as const

export const describeLabel = ({ kind, name }: RefLabel): string => `${LOOKS[kind][1]} ${visible(name)}`

interface Props {
  commit: Pick<CommitRow, 'labels' | 'isBoundary'>
  max: number
  /** The full name of the ref whose label the keys act on. */
  active?: string | null
}

export function Labels({ commit, max, active }: Props) {
  const { isBoundary } = commit
  const chosen = active ? commit.labels.findIndex((label) => refNameOf(label) === active) : -1
  // The active label takes the last place if it would be hidden.
  const labels =
    chosen < max ? commit.labels : commit.labels.toSpliced(chosen, 1).toSpliced(max - 1, 0, commit.labels[chosen]!)
  return (
    <>
      {labels.slice(0, max).map((label) => {
        const [Icon, meaning] = LOOKS[label.kind]
        return (
          <span
            key={label.kind + label.name}
            className={`ref-label ${label.kind}${label === commit.labels[chosen] ? ' active' : ''}`}
            data-ref={refNameOf(label)}
            title={describeLabel(label)}
          >
            <Icon role="img" aria-hidden={false} aria-label={meaning} />
            <span className="truncate">{visible(label.name)}</span>
          </span>
        )
      })}
      {labels.length > max && (
        <span className="badge" title={labels.slice(max).map(describeLabel).join('\n')}>
          +{labels.length - max}
        </span>
      )}
      {isBoundary && (
        <span className="badge warning" title="The clone ends here. git fetch --unshallow gets the older commits.">
          shallow
        </span>
      )}
    </>
  )
}
