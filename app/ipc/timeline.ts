import type { Api } from '../../shared/ipc'
import type { TIMELINE_APP_CALLS } from '../../shared/ipc/timeline'
import type { HandlerContext } from './context'

export function timelineHandlers({ repository }: HandlerContext): Api<keyof typeof TIMELINE_APP_CALLS> {
  return { points: () => repository().points(), storeSize: () => repository().storeSize() }
}
