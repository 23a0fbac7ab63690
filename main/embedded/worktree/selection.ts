import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { matchPathspec } from '../../../shared/pathspec/match'
import { parsePathspec, type Element, type Pathspec } from '../../../shared/pathspec/parse'
import { PathTable } from '../../../shared/pathspec/path-table'
import { Failure, type Parsed } from '../call'
import type { Repo } from '../store/repo'
import { Attributes } from './attributes'

export const PATHSPEC_OPTIONS = 'pathspec-from-file= pathspec-file-nul'

/** A command's pathspec, matched by the same engine as its plan. */
export class Selection {
  readonly pathspec: Pathspec
  private readonly matched = new Set<Element>()

  static of(repo: Repo, args: Parsed, words = args.operands, exclusionsFrom: 'folder' | 'top' = 'top'): Selection {
    const file = args.text('pathspec-from-file')
    if (file === undefined) return new Selection(repo, words, exclusionsFrom)
    if (file !== '-') throw repo.call.lacks('--pathspec-from-file with a named file')
    if (args.has('pathspec-file-nul')) return new Selection(repo, repo.call.inputRecords('\0'), exclusionsFrom)
    const lines = repo.call.inputRecords().map((line) => cUnquote(asBytes(line)) ?? line)
    return new Selection(repo, lines, exclusionsFrom)
  }

  constructor(
    private readonly repo: Repo,
    words: string[],
    exclusionsFrom: 'folder' | 'top' = 'top',
  ) {
    // An absolute path may name the root through a link, as the current folder does.
    const typedRoot = repo.call.folder.slice(0, repo.call.folder.length - repo.prefix.length)
    const roots = [repo.root ?? '', typedRoot].map(asBytes)
    const context = { folder: asBytes(repo.prefix), roots, modes: repo.call.modes, exclusionsFrom }
    this.pathspec = parsePathspec(words.map(asBytes).map(toText), context)
  }

  get isEmpty(): boolean {
    return this.pathspec.elements.length === 0
  }

  /** Sorted. `folders` are those among the paths that a pattern with a closing slash matches. */
  async among(paths: Iterable<string>, folders: Iterable<string> = []): Promise<string[]> {
    const table = PathTable.of(paths as Iterable<Bytes>, new Set(folders as Iterable<Bytes>))
    const attribute = async (name: string) => {
      const attributes = await Attributes.load(this.repo, this.repo.readIndex())
      return Array.from({ length: table.size }, (_, at) => {
        const value = attributes.of(table.at(at)).get(name) ?? null
        return typeof value === 'string' ? toText(asBytes(value)) : value
      })
    }
    const matches = await matchPathspec({ table, attribute }, this.pathspec)
    this.pathspec.elements.forEach((element, at) => matches.hits[at]!.length > 0 && this.matched.add(element))
    return matches.paths()
  }

  /** The elements that no call of `among` has found a path for. */
  unmatched(): Element[] {
    return this.pathspec.elements.filter((element) => !element.exclude && !this.matched.has(element))
  }

  requireMatched(unmatched = this.unmatched()): void {
    if (unmatched[0]) throw new Failure(`pathspec '${toBytes(unmatched[0].text)}' did not match any files`)
  }
}
