import type { QueryContext } from '../engine/queries'

export function refQueries(context: QueryContext) {
  void context
  return {}
}
