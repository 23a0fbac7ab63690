// Copies the files that a word may name: an argument of a command, or the value of a setting.
import { isAbsolute, relative, resolve } from 'node:path'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import { bytesOf } from '../../fs/buffers'
import { isInside } from '../../fs/is-inside'
import type { CopiedPaths } from './copied-paths'

const MAX_PATH_LENGTH = 4096
const MAX_LINKS_FOLLOWED = 8

export class NamedFiles {
  /** The absolute paths that relative ones name outside the working tree. */
  readonly outside = new Set<string>()
  /** Something in a folder inside `.git` may be read. */
  readsGitFolder = false

  /** `root` is the absolute path of the working tree. */
  constructor(
    private readonly copied: CopiedPaths,
    readonly root: string,
  ) {}

  /**
   * Copies the files that these words name from `folder`, and what any symlink among them leads to. A folder stays
   * empty. Returns the paths in the working tree, whether or not they exist.
   */
  async add(words: readonly string[], folder: Bytes, linksLeft = MAX_LINKS_FOLLOWED): Promise<Bytes[]> {
    const { copied, root } = this
    const paths = words.flatMap((word) => {
      if (word === '' || word.length > MAX_PATH_LENGTH || word.includes('\0')) return []
      const path = resolve(root, toText(folder), word)
      if (isInside(root, path)) return toBytes(relative(root, path).replaceAll('\\', '/'))
      if (!isAbsolute(word)) this.outside.add(path).add(`${path}.git`)
      return []
    })
    const named = paths.filter((path) => path !== '')
    this.readsGitFolder ||= named.some((path) => /^\.git\/.+\//.test(path))
    await copied.addAlone(named)

    const route = [...new Set(named.flatMap((path) => [...ancestorsOf(path), path]))]
    const found = await copied.state.inspect(route)
    for (const link of route.filter((_, at) => linksLeft > 0 && found[at]?.kind === 'symlink')) {
      const target = bytesOf((await copied.state.reader.content(link)) ?? new Uint8Array())
      const through = named.filter((path) => `${path}/`.startsWith(`${link}/`))
      await this.add(
        through.map((path) => toText(asBytes(target + path.slice(link.length)))),
        folderOf(link),
        linksLeft - 1,
      )
    }
    return paths
  }
}
