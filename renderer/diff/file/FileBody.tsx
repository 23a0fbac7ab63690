import { Binary, CircleAlert, Equal, FileWarning } from 'lucide-react'
import { memo } from 'react'
import type { DiffFile, FileDiff } from '../../../shared/ipc/diff'
import { visible } from '../../../shared/util/bytes'
import { describeProblem, type Problem } from '../../../shared/util/problem'
import { formatSize } from '../../../shared/util/wording'
import { Button } from '../../ui/Button'
import type { Loaded, ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import type { DiffSlots } from '../props'
import { describeChange, FileNote } from './FileNote'
import { ImageDiff } from './ImageDiff'
import { remarksOn } from './remarks'
import { SubmoduleDiff } from './SubmoduleDiff'

interface WithoutLinesProps {
  diff: FileDiff
  isPlainFile: boolean
  onShowLarge: () => void
}

function WithoutLines({ diff: { from, to, body, remarks }, isPlainFile, onShowLarge }: WithoutLinesProps) {
  const sizes = isPlainFile ? formatSize(to?.size ?? 0) : describeChange(from, to, ({ size }) => formatSize(size))
  switch (body.kind) {
    case 'text':
      return isPlainFile && body.rows.unified === 0 ? <FileNote icon={Equal} title="The file is empty" /> : null
    case 'image':
      return <ImageDiff {...body} isPlainFile={isPlainFile} isChange={from !== null && to !== null} />
    case 'submodule':
      return <SubmoduleDiff {...body} isPlainFile={isPlainFile} />
    case 'binary':
      return <FileNote icon={Binary} title="Binary file" detail={sizes} />
    case 'large': {
      const title = `This ${isPlainFile ? 'file' : 'diff'} is ${body.canShow ? 'large' : 'too large to show'}`
      return (
        <FileNote icon={FileWarning} title={title} detail={sizes}>
          {body.canShow && (
            <Button small onClick={onShowLarge}>
              Show it anyway
            </Button>
          )}
        </FileNote>
      )
    }
    case 'same': {
      // A remark has said why there is nothing to show.
      if (remarks?.length) return null
      if (!from && !to) return <FileNote icon={Equal} title="There are no lines to show" />
      return (
        <FileNote icon={Equal} title={from && to && !isPlainFile ? 'The content is the same' : 'The file is empty'} />
      )
    }
  }
}

interface Props {
  viewer: Viewer
  file: ViewedFile
  entry: DiffFile
  slots: DiffSlots
  loaded: Loaded | null
  problem: Problem | null
}

/** What a file has between its header and its lines, or instead of lines. */
export const FileBody = memo(function FileBody({ viewer, file, entry, slots, loaded, problem }: Props) {
  const diff = problem ? undefined : loaded?.diff
  const replacement = slots.replaceBody?.(entry, loaded?.diff)
  const onShowLarge = () => viewer.change(file, { showLarge: true })
  return (
    <div className="file-body">
      {remarksOn(entry, diff, slots).map((remark) => (
        <p key={remark} className="diff-remark selectable">
          {visible(remark)}
        </p>
      ))}
      {replacement ? (
        <div className="diff-slot">{replacement}</div>
      ) : problem ? (
        <FileNote
          icon={CircleAlert}
          title="The diff could not be read"
          detail={visible(describeProblem(problem), '\n')}
        />
      ) : (
        diff && <WithoutLines {...{ diff, onShowLarge }} isPlainFile={viewer.isPlainFile} />
      )}
    </div>
  )
})
