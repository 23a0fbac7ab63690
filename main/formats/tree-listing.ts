import { MODE, type Entry } from '../../shared/model/entry'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { splitNul } from '../fs/buffers'

/** The output of `ls-tree -z`. With `-r` it is in the order of the index. */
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
