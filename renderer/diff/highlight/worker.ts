import { highlightRows } from './highlight'
import type { HighlightReply, HighlightRequest } from './segments'

addEventListener('message', ({ data: { id, fileName, rows } }: MessageEvent<HighlightRequest>) => {
  postMessage({ id, segments: highlightRows(fileName, rows) } satisfies HighlightReply)
})
