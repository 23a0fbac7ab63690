import { Check, Cloud, GitBranch, LocateFixed, Tag } from 'lucide-react'
import { visible } from '../../../../shared/util/bytes'
import type { CommitRow, RefLabel } from '../../../../shared/features/history/commits'

const LOOKS = {
  head: [LocateFixed, 'Detached'],
  current: [Check, 'HEAD, on branch'],
  branch: [GitBranch, 'Branch'],
  remote: [Cloud, 'Remote branch'],
  tag: [Tag, 'Tag'],
} as const

export const describeLabel = ({ kind, name }: RefLabel): string => `${LOOKS[kind][1]} ${visible(name)}`

export function Labels({ commit, max }: { commit: Pick<CommitRow, 'labels' | 'isBoundary'>; max: number }) {
  const { labels, isBoundary } = commit
  return (
    <>
      {labels.slice(0, max).map((label) => {
        const [Icon, meaning] = LOOKS[label.kind]
        return (
          <span key={label.kind + label.name} className={`ref-label ${label.kind}`} title={describeLabel(label)}>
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
