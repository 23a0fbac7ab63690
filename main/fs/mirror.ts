import { join, parse, relative } from 'node:path'

/** A folder that stands for the root of the file system, so that relative paths between copies lead to copies. */
export class Mirror {
  constructor(readonly folder: string) {}

  /** Where the copy of an absolute path goes. A drive or a share on Windows becomes a folder. */
  of(path: string): string {
    const { root } = parse(path)
    return join(this.folder, root.replace(/\W/g, ''), path.slice(root.length))
  }

  /** The original of `copy`, which is on the same drive as the real path `near`. */
  originalOf(copy: string, near: string): string {
    return join(near, relative(this.of(near), copy))
  }
}
