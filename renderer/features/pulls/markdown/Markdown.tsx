import { Suspense, lazy } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { visible } from '../../../../shared/util/bytes'
import { isQuickToParse } from './cost'

const Rendered = lazy(async () => ({ default: (await import('./Rendered')).Rendered }))

/** Text from a forge, which anyone may have written. */
export function Markdown({ text }: { text: string }) {
  const lines = text.replaceAll('\r\n', '\n')
  const plain = <p className="as-written">{visible(lines, '\n\t')}</p>
  return (
    <div className="markdown selectable">
      {!isQuickToParse(lines) ? (
        plain
      ) : (
        <ErrorBoundary fallback={plain} resetKeys={[lines]}>
          <Suspense fallback={plain}>
            <Rendered text={lines} />
          </Suspense>
        </ErrorBoundary>
      )}
    </div>
  )
}
