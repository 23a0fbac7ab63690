// The payloads of the verbs that edit history. A commit is named by any revision. Files are the action's selection.
import * as z from 'zod'
import { pickedLinesSchema } from '../../diff/picked-lines'

const commit = z.string()
const commits = z.array(commit)
/** Lines of one or more files. They take the place of the selection. */
const picks = z.array(pickedLinesSchema).optional()
const side = z.enum(['before', 'after'])

export const EDIT_PAYLOADS = {
  /**
   * Puts local changes into `commit`: all that is staged, or the selected files, or the picked lines. With `unstaged`,
   * the selection takes the files' unstaged changes. Picked lines say by themselves which kind they are.
   */
  fixup: z.object({ commit, picks, unstaged: z.boolean().optional() }),
  reword: z.object({ commit, message: z.string() }),
  /** `author` is `Name <address>`. */
  'set author': z.object({ commits, author: z.string() }),
  /** Makes one commit of these, in the place of `into`: by default the oldest. Without `message`, it gets all of theirs. */
  squash: z.object({ commits, into: commit.optional(), message: z.string().optional() }),
  drop: z.object({ commits }),
  /** Moves the commits next to `target`. `after` is its newer side, and joins a branch that ends at `target`. */
  reorder: z.object({ commits, target: commit, side }),
  /** Moves the selected files or the picked lines into a new commit, by default right after `commit`. */
  split: z.object({ commit, message: z.string(), picks, side: side.optional() }),
  /** Moves the selected files or the picked lines to the commit `to`. If that is null, they become unstaged changes. */
  move: z.object({ from: commit, to: commit.nullable(), picks }),
  /** Takes the selected files' changes out of `from`, `to` (by default HEAD) and all between. The files stay on disk. */
  'take out': z.object({ from: commit, to: commit.optional() }),
}
