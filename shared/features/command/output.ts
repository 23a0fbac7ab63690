// The output of a command that only reads.
import type { Bytes } from '../../util/bytes'

/** Git is stopped once it has written this much, so neither process ever holds more. */
export const MAX_READ_CHARACTERS = 8_000_000
export const MAX_READ_LINES = 100_000

export interface ReadResult {
  /** Null if Git was stopped. */
  status: number | null
  /** It was stopped because it wrote too much. */
  isCut: boolean
}

export type LinkTarget =
  | { kind: 'commit'; oid: string }
  /** `line` is set where a line number follows the path, as in the output of `git grep -n`. */
  | { kind: 'file'; path: Bytes; isChanged: boolean; line?: number }

/** A part of a line that names something in the repository. */
export interface Link {
  from: number
  to: number
  target: LinkTarget
}

/** Only the start of a line is searched for links. */
export const MAX_LINKED_LENGTH = 400
export const MAX_LINKED_LINES = 500
