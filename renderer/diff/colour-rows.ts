import type { DiffRow } from '../../shared/diff/diff'
import { toText, type Bytes } from '../../shared/util/bytes'
import { baseName } from '../../shared/util/paths'
import type { Segment } from './highlight/segments'
import { highlight } from './highlight/client'

export type ColouredRow = DiffRow & { segments: Map<number, Segment[]> }

/** Adds the syntax colours and the changed words to a page of a file's diff. */
export async function colourRows(path: Bytes, page: DiffRow[]): Promise<ColouredRow[]> {
  const segments = await highlight(toText(baseName(path)), page)
  return page.map((row) => ({ ...row, segments }))
}
