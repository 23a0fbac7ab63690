import { ErrorBoundary, type FallbackProps } from 'react-error-boundary'
import type { ReactNode } from 'react'
import { CircleAlert } from 'lucide-react'
import { toProblem } from '../../../shared/util/problem'
import { Button } from '../../ui/Button'
import { Dialog } from '../../ui/Dialog'
import { reloadWindow } from './reload'
import './errors.css'

const WHAT_IS_KEPT = 'Your files and your unfinished commit message are kept.'

const detailOf = (error: unknown) => <code className="failure-detail selectable">{toProblem(error).message}</code>

interface Props {
  /** What is inside, as in "The sidebar". */
  name: string
  /** It stands for a bar, so its message takes one line. */
  isRow?: boolean
  /** For the message, if it needs the place or size of what it replaces. */
  className?: string
  children: ReactNode
}

function Failure({ name, isRow, className = '', error, resetErrorBoundary }: Omit<Props, 'children'> & FallbackProps) {
  return (
    <div className={`render-failure ${isRow ? 'row' : ''} ${className}`} role="alert">
      <CircleAlert />
      <h2>{name} could not be shown</h2>
      {!isRow && <p className="muted">{WHAT_IS_KEPT}</p>}
      {detailOf(error)}
      <div className="toolbar">
        <Button look="primary" onClick={() => resetErrorBoundary()}>
          Try again
        </Button>
        <Button onClick={reloadWindow}>Reload the window</Button>
      </div>
    </div>
  )
}

/** If its children fail to render, it shows the error in their place, and the rest of the window goes on working. */
export function Boundary({ children, ...props }: Props) {
  return <ErrorBoundary fallbackRender={(failure) => <Failure {...props} {...failure} />}>{children}</ErrorBoundary>
}

function DialogFailure({ close, error, resetErrorBoundary }: { close: () => void } & FallbackProps) {
  const onClose = () => {
    close()
    resetErrorBoundary()
  }
  return (
    <Dialog
      title="This dialog could not be shown"
      confirm={{ label: 'Try again', onConfirm: () => resetErrorBoundary() }}
      onClose={onClose}
    >
      <p>{WHAT_IS_KEPT}</p>
      {detailOf(error)}
      <div>
        <Button onClick={reloadWindow}>Reload the window</Button>
      </div>
    </Dialog>
  )
}

/** The same for a dialog. `close` closes the dialog that has failed. */
export function DialogBoundary({ close, children }: { close: () => void; children: ReactNode }) {
  return (
    <ErrorBoundary fallbackRender={(failure) => <DialogFailure close={close} {...failure} />}>{children}</ErrorBoundary>
  )
}
