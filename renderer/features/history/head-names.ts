import { summaryOf, useApp } from '../../data/app'
import { api } from '../../data/bridge'

/** Words for the current branch and its upstream: their short names, unless another ref has such a name too. */
export async function headNames(): Promise<{ head: string; upstream: string | null }> {
  const { name, upstream } = summaryOf(useApp.getState())?.branch ?? {}
  const unambiguous = new Set(await api.revisionNames())
  return {
    head: name && unambiguous.has(name) ? name : 'HEAD',
    upstream: upstream ? (unambiguous.has(upstream) ? upstream : '@{upstream}') : null,
  }
}
