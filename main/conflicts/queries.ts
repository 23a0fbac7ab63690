import type { QueryContext } from '../engine/queries'

export function conflictQueries(context: QueryContext) {
  void context
  return {}
}
