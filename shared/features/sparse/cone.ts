// A sparse checkout in cone mode: the folders that are picked, whole, and the files that lie directly in those above them.
import { compareBytes, type Bytes } from '../../util/bytes'
import { ancestorsOf } from '../../util/paths'

export interface SparseFolder {
  /** From the root, without a trailing slash. */
  path: Bytes
  /** How many tracked files are in it, at any depth. */
  files: number
}

export interface SparseSetup {
  /** `patterns` is a sparse checkout that is not in cone mode, which folders cannot describe. */
  mode: 'off' | 'cone' | 'patterns'
  picked: Bytes[]
  /** Every folder of the index, each followed by those in it. */
  folders: SparseFolder[]
}

export class Cone {
  private readonly whole: ReadonlySet<Bytes>
  private readonly above: ReadonlySet<Bytes>

  constructor(picked: readonly Bytes[]) {
    this.whole = new Set(picked)
    this.above = new Set(picked.flatMap(ancestorsOf))
  }

  /** The picked folders, but for those that lie in another. */
  get folders(): Bytes[] {
    return [...this.whole]
      .filter((folder) => !ancestorsOf(folder).some((each) => this.whole.has(each)))
      .sort(compareBytes)
  }

  coverOf(folder: Bytes): 'all' | 'part' | 'none' {
    if (this.whole.has(folder) || ancestorsOf(folder).some((each) => this.whole.has(each))) return 'all'
    return this.above.has(folder) ? 'part' : 'none'
  }

  hasFile(path: Bytes): boolean {
    const above = ancestorsOf(path)
    return above.length === 0 || this.above.has(above.at(-1)!) || above.some((each) => this.whole.has(each))
  }

  /** Picks a folder, or takes it out. One that lies in a picked folder is taken out by picking the others there. */
  toggle(folder: Bytes, all: readonly SparseFolder[]): Bytes[] {
    const outside = this.folders.filter((each) => each !== folder && !each.startsWith(`${folder}/`))
    if (this.coverOf(folder) !== 'all') return [...outside, folder]
    const route = ancestorsOf(folder).filter((each) => this.coverOf(each) === 'all')
    const others = all
      .map(({ path }) => path)
      .filter((path) => path !== folder && !route.includes(path) && route.includes(ancestorsOf(path).at(-1)!))
    return [...outside.filter((each) => !route.includes(each)), ...others]
  }
}
