import type { QueryContext } from '../engine/queries'

export function remoteQueries(context: QueryContext) {
  void context
  return {}
}
