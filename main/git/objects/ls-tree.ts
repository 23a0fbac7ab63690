import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { MODE, type Entry } from '../../../shared/model/entry'
import { splitNul } from '../../fs/buffers'
import type { Git } from '../git'

export const readTree = (git: Git, oid: string): Promise<Uint8Array> =>
  git.output(['ls-tree', '-r', '-z', '--full-tree', oid])

/** The output of `ls-tree -z`. That of `readTree` is in the order of the index. */
export class TreeListing {
  readonly paths: Bytes[]
  readonly submodules = new Set<Bytes>()
  private readonly records: string[]

  constructor(output: Uint8Array) {
    this.records = splitNul(output)
    this.paths = this.records.map((record) => {
      const path = asBytes(record.slice(record.indexOf('\t') + 1))
      if (record.startsWith(MODE.submodule)) this.submodules.add(path)
      return path
    })
  }

  entryAt(position: number): Entry {
    const record = this.records[position]!
    return { mode: record.slice(0, 6), oid: record.slice(record.indexOf(' ', 7) + 1, record.indexOf('\t')) }
  }
}
