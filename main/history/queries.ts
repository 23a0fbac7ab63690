import type { QueryContext } from '../engine/queries'

export function historyQueries(context: QueryContext) {
  void context
  return {}
}
