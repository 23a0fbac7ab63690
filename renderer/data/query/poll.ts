import { pause } from '../pause'
import type { FetchContext } from './query'

/** For a query's `fetch`: makes a call until its answer is final, and shows each answer on the way. */
export async function poll<Data>(
  { signal, report }: FetchContext<Data>,
  intervalMs: number,
  call: (last?: Data) => Promise<Data>,
  isFinal: (data: Data) => boolean,
): Promise<Data> {
  let data = await call()
  while (!isFinal(data)) {
    report(data)
    await pause(intervalMs)
    signal.throwIfAborted()
    data = await call(data)
  }
  return data
}
