import { quotePosix } from '../../../../shared/command/shell'

/** An id where a revision stands: alone, as an option's value, in a range, or in the list of a rebase. */
const ID =
  /((?<=^|^--[\w-]+=|\.\.|^(?:pick|edit|squash|fixup|drop) |^--force-with-lease=.*:)[0-9a-f]{7,64}(?=$|[~^:.]))/

/**
 * A commit that is made again can get another id, as it does when it is signed. So where a later step names one, the
 * step that makes it keeps its id in a variable.
 */
export class Ids {
  private readonly made: { oid: string; revision: string; lines: string[]; variable?: string }[] = []
  private count = 0

  /** `revision` names the object at the end of `lines`. */
  define(oid: string, revision: string, lines: string[]): void {
    this.made.push({ oid, revision, lines })
  }

  /** The word, quoted for the shell. */
  quote(word: string): string {
    const pieces = word.split(ID)
    const variables = pieces.map((piece, at) => (at % 2 ? this.variableFor(piece) : null))
    if (!variables.some(Boolean)) return quotePosix(word)
    return pieces.map((piece, at) => variables[at] ?? (piece && quotePosix(piece))).join('')
  }

  private variableFor(start: string): string | null {
    const object = this.made.findLast(({ oid }) => oid.startsWith(start))
    if (object && !object.variable) {
      object.variable = `id${++this.count}`
      object.lines.push(
        `${object.variable}=$(git rev-parse ${quotePosix(object.revision)}) # It was ${object.oid.slice(0, 12)}.`,
      )
    }
    return object ? `"$${object.variable}"` : null
  }
}
