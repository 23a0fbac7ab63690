import { headCommit } from '../../../data/app'
import { openDialog } from '../../../data/dialog'
import type { LineActions, PickedLines } from '../../../diff/props'
import { Button } from '../../../ui/Button'
import { draggable } from '../../history/commits/drag'
import type { LineOwner } from '../../history/slots'
import { linesPart } from './actions'
import { fixUpWith } from './choose'
import { MoveDialog } from './MoveDialog'

/** Lines of a commit can be moved, and local ones can go into a commit. Their button can be dragged onto its row. */
export function editLineActions(owner: LineOwner): LineActions | undefined {
  if ('section' in owner && owner.section !== 'staged' && owner.section !== 'unstaged') return undefined
  const isOfCommit = 'commit' in owner
  if (!isOfCommit && headCommit() === null) return undefined
  const open = (lines: PickedLines, noun: string) => {
    const named = noun === 'hunk' ? 'this hunk' : noun
    if (isOfCommit) openDialog(<MoveDialog commit={owner.commit} destination="new" picked={{ lines, noun: named }} />)
    else fixUpWith(linesPart(lines), named, [lines.comparison.path])
  }
  return {
    buttons: (lines, noun) => (
      <Button
        small
        title={
          isOfCommit ? 'To a new commit, another one or the working tree (Shift+M)' : 'Put into an earlier commit (F)'
        }
        onClick={() => open(lines, noun)}
        {...draggable(() => ({ kind: 'lines', owner, lines }))}
      >
        {isOfCommit ? `Move ${noun}…` : 'Fix up…'}
      </Button>
    ),
    handleKey(key, lines) {
      const isOurs = key === (isOfCommit ? 'M' : 'f')
      if (isOurs) open(lines, 'these lines')
      return isOurs
    },
  }
}
