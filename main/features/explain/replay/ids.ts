import { quotePosix } from '../../../../shared/command/shell'

/** Matches an id that is used as a revision: alone, as an option's value, in a range, or in a rebase's todo list. */
const ID =
  /((?<=^|^--[\w-]+=|\.\.|^(?:pick|edit|squash|fixup|drop) |^--force-with-lease=.*:)[0-9a-f]{7,64}(?=$|[~^:.]))/

/**
 * A replayed commit can get another id, for example if it is signed. So if a later step names a commit, the step that
 * makes it saves the new id in a shell variable.
 */
export class Ids {
  private readonly made: { oid: string; revision: string; lines: string[]; variable?: string }[] = []
  private count = 0

  /** Registers an object that a step makes. `revision` names it once the step's `lines` have run. */
  define(oid: string, revision: string, lines: string[]): void {
    this.made.push({ oid, revision, lines })
  }

  /** Quotes the word for the shell, with a variable in place of each id that an earlier step makes. */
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
