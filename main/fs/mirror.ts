import { join, parse, relative } from 'node:path'
import { isInside } from './is-inside'

/** A folder that stands for the root of the file system, so that relative paths between copies lead to copies. */
export class Mirror {
  /** The copy of the folder `moved.from`, and of all in it, goes where that of `moved.to` would. */
  constructor(
    readonly folder: string,
    private readonly moved?: { from: string; to: string },
  ) {}

  /** Where the copy of an absolute path goes. A drive or a share on Windows becomes a folder. */
  of(real: string): string {
    const { moved } = this
    const path = moved && isInside(moved.from, real) ? join(moved.to, relative(moved.from, real)) : real
    const { root } = parse(path)
    return join(this.folder, root.replace(/\W/g, ''), path.slice(root.length))
  }

  /** The original of `copy`, which is on the same drive as the real path `near`. */
  originalOf(copy: string, near: string): string {
    return join(near, relative(this.of(near), copy))
  }
}
