import { Binary, Equal, FileWarning, Package } from 'lucide-react'
import type { Comparison, Diff, DiffLayout, SideFacts } from '../../shared/diff/diff'
import { shortOid } from '../../shared/model/entry'
import { formatSize } from '../../shared/util/wording'
import { Button } from '../ui/Button'
import { EmptyState } from '../ui/EmptyState'
import { ImageDiff } from './ImageDiff'
import { TextDiff, type LineActions } from './TextDiff'

function change<T>(from: T | null, to: T | null, show: (value: T) => string): string {
  if (from !== null && to !== null) return `${show(from)} → ${show(to)}`
  return to !== null ? `Added: ${show(to)}` : from !== null ? `Deleted: ${show(from)}` : ''
}

interface Props {
  comparison: Comparison
  diff: Diff
  layout: DiffLayout
  actions?: LineActions
  onShowLarge: () => void
}

export function DiffBodyView({ comparison, diff: { from, to, body }, layout, actions, onShowLarge }: Props) {
  const sizes = change(from, to, ({ size }: SideFacts) => formatSize(size))
  switch (body.kind) {
    case 'text':
      // With one side empty, a split would waste half the room.
      return <TextDiff comparison={comparison} body={body} layout={from && to ? layout : 'unified'} actions={actions} />
    case 'image':
      return <ImageDiff {...body} />
    case 'binary':
      return (
        <EmptyState icon={Binary} title="Binary file">
          {sizes}
        </EmptyState>
      )
    case 'large':
      return (
        <EmptyState
          icon={FileWarning}
          title={body.canShow ? 'This diff is large' : 'This diff is too large to show'}
          actions={body.canShow && <Button onClick={onShowLarge}>Show it anyway</Button>}
        >
          {sizes}
        </EmptyState>
      )
    case 'submodule':
      return (
        <EmptyState icon={Package} title="Submodule">
          {body.from === body.to ? 'At the same commit' : change(body.from, body.to, shortOid)}
          {body.dirty && '. It has changes of its own, which are staged and committed inside it.'}
        </EmptyState>
      )
    case 'same':
      return (
        <EmptyState
          icon={Equal}
          title={
            from && to
              ? 'The content is the same'
              : from || to
                ? 'The file is empty'
                : 'There is no such file on either side'
          }
        />
      )
  }
}
