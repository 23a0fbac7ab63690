import { useShallow } from 'zustand/react/shallow'
import { displayPath } from '../../../../shared/util/bytes'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { useEdits } from '../../conflicts/edits'
import { leave } from './finish'
import { continueEditing } from './start'
import { useEditing } from './store'

/** The edits whose editor is out of sight. */
export function UnsavedEdits() {
  const onScreen = useEditing((state) => state.onScreen)
  const paths = useEdits(useShallow(({ inPlace }) => [...inPlace.keys()].filter((path) => path !== onScreen)))
  if (paths.length === 0) return null
  return (
    <div className="leftover-edits">
      {paths.map((path) => (
        <Callout
          key={path}
          level="warning"
          actions={
            <>
              <Button small onClick={() => attempt(continueEditing(path))}>
                Continue editing
              </Button>
              <Button small onClick={() => leave(path)}>
                Drop them
              </Button>
            </>
          }
        >
          You have unsaved edits to {displayPath(path)}.
        </Callout>
      ))}
    </div>
  )
}
