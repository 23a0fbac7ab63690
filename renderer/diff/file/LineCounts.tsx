import { formatNumber } from '../../../shared/util/wording'

export function LineCounts({ added, removed }: { added: number; removed: number }) {
  return (
    <span className="line-counts mono">
      <span className="added">+{formatNumber(added)}</span> <span className="removed">−{formatNumber(removed)}</span>
    </span>
  )
}
