import type { NoPreview } from '../../../shared/model/plan'
import { visible } from '../../../shared/util/bytes'
import { Callout } from '../../ui/Callout'

/** Why a command has no preview, and how far undo goes. */
export function NoPreviewText({ reason, undoCovers, undoLeaves }: NoPreview) {
  return (
    <div className="no-preview selectable">
      <p>{visible(reason)}</p>
      <p>{undoCovers} What changed is listed afterwards.</p>
      {undoLeaves.length > 0 && (
        <Callout level="warning">
          {undoLeaves.map((text) => (
            <p key={text}>{visible(text)}</p>
          ))}
        </Callout>
      )}
    </div>
  )
}
