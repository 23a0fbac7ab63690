import type { Selection } from '../../shared/model/action'
import { asBytes, displayPath, toText, visible, type Bytes } from '../../shared/util/bytes'
import { relativeTo, withoutTrailingSlash } from '../../shared/util/paths'
import { literalElement } from '../../shared/pathspec/literal'
import { matchPathspec, type Matches, type PathSource } from '../../shared/pathspec/match'
import { positionsIn } from '../../shared/pathspec/match-element'
import { parsePathspec, type Element, type Pathspec, type PathspecContext } from '../../shared/pathspec/parse'
import { perState, type RepositoryState } from '../state/state'
import { normalizeElement, composed } from './platform-arguments'

export const filesThatAreFolders = perState((state) => new Set(state.table.filesThatAreFolders()))

/**
 * A name also matches a folder of that name. So if a named file has become a folder, exclude the files in that folder.
 */
function exclusionsFor(state: RepositoryState, names: readonly Bytes[]): Bytes[] {
  const swapped = filesThatAreFolders(state)
  if (swapped.size === 0) return []
  const named = new Set(names)
  return names
    .filter((name) => swapped.has(name) && !named.has(asBytes(`${name}/`)))
    .flatMap((name) => state.table.pathsAt(positionsIn(state.table.startingWith(`${name}/`))))
    .filter((path) => !named.has(path))
}

/** A selection as a pathspec, whether it began as a pattern or as names. */
export class Picked {
  private readonly matches = new Map<PathSource, Promise<Matches>>()

  private constructor(
    readonly pathspec: Pathspec,
    readonly byName: boolean,
    /** The names must go through `--pathspec-from-file`, because Git would normalise their Unicode as arguments. */
    readonly needsList = false,
  ) {}

  /** Throws a PathspecError for an invalid pattern, and for a name outside the repository. */
  static from(state: RepositoryState, selection: Selection, context: Omit<PathspecContext, 'modes'>): Picked {
    if (selection.kind === 'pattern') {
      const elements = selection.elements.map((element) => normalizeElement(element, state.composesArguments))
      return new Picked(parsePathspec(elements, { ...context, modes: selection.modes ?? [] }), false)
    }
    const here = (path: Bytes) => relativeTo(context.folder, path)
    const elements = [
      ...selection.names.map((name) => literalElement(here(name))),
      ...exclusionsFor(state, selection.names).map((path) => literalElement(here(path), ['exclude'])),
    ]
    const needsList = state.composesArguments && elements.some((element) => composed(element) !== element)
    return new Picked(parsePathspec(elements, { ...context, modes: [] }), true, needsList)
  }

  in(source: PathSource): Promise<Matches> {
    if (!this.matches.has(source)) this.matches.set(source, matchPathspec(source, this.pathspec))
    return this.matches.get(source)!
  }

  /** The matches in each source that `in` has been called with. */
  matchesSoFar(): Promise<Matches[]> {
    return Promise.all(this.matches.values())
  }

  get elements(): Element[] {
    return this.pathspec.elements
  }

  get isEmpty(): boolean {
    return this.elements.length === 0
  }

  /** The indexes of the elements that include files. */
  get including(): number[] {
    return this.elements.flatMap(({ exclude }, index) => (exclude ? [] : [index]))
  }

  /** The element as shown to the user. A file name is shown without the magic that makes it literal. */
  label(index: number): string {
    const element = this.elements[index]!
    return this.byName ? displayPath(withoutTrailingSlash(element.pattern)) : visible(element.text)
  }

  /** The pathspec without these elements. Null if only exclusions would be left, which would match everything else. */
  without(indexes: readonly number[]): Picked | null {
    if (indexes.length === 0) return this
    const dropped = new Set(indexes)
    const elements = this.elements.filter((_, index) => !dropped.has(index))
    if (!this.pathspec.implied && elements.every(({ exclude }) => exclude)) return null
    const texts = elements.length > 0 ? elements.map(({ text }) => text) : [toText(this.topFromHere())]
    return new Picked(parsePathspec(texts, this.pathspec.context), this.byName, this.needsList)
  }

  private topFromHere(): Bytes {
    return relativeTo(this.pathspec.context.folder, this.pathspec.implied!.pattern)
  }
}
