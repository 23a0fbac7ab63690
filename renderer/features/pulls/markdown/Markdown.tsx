import { Suspense, lazy } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { visible } from '../../../../shared/util/bytes'

/** Parsing happens on the page's thread, and text that is made for it takes far more than linear time. */
const MAX_PARSED_LENGTH = 20_000

const Rendered = lazy(async () => ({ default: (await import('./Rendered')).Rendered }))

/** Text from a forge, which anyone may have written. */
export function Markdown({ text }: { text: string }) {
  const lines = text.replaceAll('\r\n', '\n')
  const plain = <p className="as-written">{visible(lines, '\n\t')}</p>
  return (
    <div className="markdown selectable">
      {lines.length > MAX_PARSED_LENGTH ? (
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
