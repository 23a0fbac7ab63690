import { ChevronDown } from 'lucide-react'
import { useMemo } from 'react'
import type { DiffSource } from '../../../../shared/ipc/diff'
import type { PointView } from '../../../../shared/ipc/timeline'
import type { Bytes } from '../../../../shared/util/bytes'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { Menu } from '../../../actions/menus/Menu'
import { DiffViewer } from '../../../diff/DiffViewer'
import { Button } from '../../../ui/Button'
import { useStable } from '../../../ui/hooks/stable'
import { choicesOnDisk } from '../../changes/diff/line-menu'
import { BRING_BACK_LINES, byNames, recoverAction } from '../bring-back'
import { bringBackChoices } from './file-actions'
import type { PointFiles } from './usePointFiles'

function BringBackFile({ view, path }: { view: PointView; path: Bytes }) {
  const action = useMemo(() => recoverAction(view.point, byNames([path])), [view.point, path])
  if (view.against === 'now')
    return (
      <ActionButton small action={action}>
        Bring back file
      </ActionButton>
    )
  const trigger = (
    <Button small>
      Bring back file <ChevronDown className="muted" />
    </Button>
  )
  return <Menu trigger={trigger} groups={() => [bringBackChoices(view, [path])]} />
}

export function PointDiff({ files }: { files: PointFiles }) {
  const { current, reveal, scrolledTo, follow } = files
  const view = useStable(files.view)
  const source = useMemo((): DiffSource => ({ kind: 'point', view }), [view])
  const isToNow = view.against === 'now'
  return (
    <>
      <p className="diff-remark selectable">
        {isToNow ? 'What bringing these files back would change' : 'What changed at this point'}
      </p>
      <DiffViewer
        {...{ source, reveal }}
        current={(scrolledTo ?? current)?.path}
        onCurrent={({ path }, index) => follow(index, path)}
        fileTools={({ path }) => <BringBackFile {...{ view, path }} />}
        // A file with a badge differs in the index only.
        lineActions={({ badge }) => (isToNow && !badge ? BRING_BACK_LINES : undefined)}
        lineMenu={choicesOnDisk}
      />
    </>
  )
}
