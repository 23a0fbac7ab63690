import { useDialog, closeDialog } from '../data/dialog'
import { useApp } from '../data/app'
import { DIALOGS } from './features'
import { DialogBoundary } from './errors/Boundary'
import { closePalette, Palette } from './Palette'

/** Every dialog that can be open: those of the features, the palette, and the one from `openDialog`. */
export function Dialogs() {
  const { content, count } = useDialog()
  const hasRepository = useApp((state) => state.workspace.kind === 'open')
  return (
    <>
      {DIALOGS.map(
        ({ Content, close, worksWithoutRepository }, at) =>
          (hasRepository || worksWithoutRepository) && (
            <DialogBoundary key={at} close={close}>
              <Content />
            </DialogBoundary>
          ),
      )}
      <DialogBoundary close={closePalette}>
        <Palette />
      </DialogBoundary>
      {content && (
        <DialogBoundary key={count} close={closeDialog}>
          {content}
        </DialogBoundary>
      )}
    </>
  )
}
