/** A pathspec that Git would reject. `position` counts characters of the element from 0. */
export class PathspecError extends Error {
  constructor(
    readonly reason: string,
    readonly element: string,
    readonly position: number,
  ) {
    super(element ? `${reason} (at character ${position + 1} of '${element}')` : reason)
    this.name = 'PathspecError'
  }
}
