import { toText, type Bytes } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { spoolIfLarge, type Spooled } from '../../fs/spool'
import { cancellable } from '../cancellation'
import type { Git } from '../git'

/** Rename detection is off: with it, Git can pair a deleted file with a conflicted one and then list neither. */
const STATUS = ['status', '--porcelain=v2', '-z', '--branch', '--no-renames', '--ignore-submodules=none']

export interface StatusOptions {
  /** Git does not look for untracked files. */
  hidesUntracked?: boolean
}

/** The tag by which `cancelRead` stops the status that a window waits for before it can show anything. */
export const FIRST_STATUS = 'first status'

interface ReadOptions extends StatusOptions {
  lowPriority?: boolean
  isFirst?: boolean
}

const statusWith = ({ hidesUntracked }: StatusOptions) => [...STATUS, hidesUntracked ? '-uno' : '-uall']

/**
 * The branch, and every changed or untracked file, for `parseStatus`. Each record ends with a NUL:
 *
 *   # branch.head main
 *   1 .M N... 100644 100644 100644 <id in HEAD> <id in the index> src/edited.ts
 *   ? untracked.txt
 */
export function readStatus(git: Git, { lowPriority, isFirst, ...options }: ReadOptions = {}): Promise<Buffer> {
  const read = (signal?: AbortSignal) => git.output(statusWith(options), { lowPriority, signal })
  return isFirst
    ? cancellable(git, FIRST_STATUS, (signal) => read(signal).finally(() => signal.throwIfAborted()))
    : read()
}

/** Like `readStatus`, through a temporary file if the output is large, for another process to read. */
export const spoolStatus = async (git: Git, options: ReadOptions = {}): Promise<Buffer | Spooled> =>
  spoolIfLarge(await readStatus(git, options))

/** The status of only these paths and what is below them, which saves Git a walk of the whole working tree. */
export const readStatusOf = (git: Git, paths: Bytes[], options: StatusOptions = {}): Promise<Uint8Array> =>
  git.output([...statusWith(options), '--', ...paths.map((path) => `:(literal)${toText(path)}`)])

export const statusOptionsOf = (config: Config): Required<StatusOptions> => ({
  hidesUntracked: !config.flag('status.showuntrackedfiles', true),
})
