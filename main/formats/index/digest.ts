// Git rewrites the whole index to note the times of one file. This tells that from a change of what is staged.
import { createHash } from 'node:crypto'
import { viewOf } from './packed'
import { MODE_AT, STAT_BYTES, type RawEntry, type Visitor } from './reader'

/** Digests the entries of one walk, less what they remember of the files on disk. It blanks that in the walk's memory. */
export class EntryDigest implements Visitor {
  private readonly hash = createHash('sha1')
  private view!: DataView

  begin(_count: number, _fileBytes: number, { chunk }: RawEntry): void {
    this.view = viewOf(chunk)
  }

  entry({ at }: RawEntry): void {
    for (let word = 0; word < STAT_BYTES; word += 4) if (word !== MODE_AT) this.view.setInt32(at + word, 0)
  }

  stretch(entries: Buffer): void {
    this.hash.update(entries)
  }

  finish(): Buffer {
    return this.hash.digest()
  }
}
