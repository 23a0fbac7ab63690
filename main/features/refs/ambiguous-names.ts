import { shortRef } from '../../../shared/model/ref-names'
import { textOf } from '../../fs/buffers'
import { perFullRead } from '../../state/state'

/** The short names that more than one ref has, such as a branch and a tag. A command has to name those in full. */
export const ambiguousNames = perFullRead(async ({ reader }): Promise<ReadonlySet<string>> => {
  const [seen, repeated] = [new Set<string>(), new Set<string>()]
  for (const line of textOf(await reader.listedTips()).split('\n')) {
    const name = shortRef(line.slice(0, line.indexOf(' ')))
    ;(seen.has(name) ? repeated : seen).add(name)
  }
  return repeated
})
