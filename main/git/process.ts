// The options and the result of one Git call, on either backend.

export interface SpawnOptions {
  input?: Uint8Array | string
  env?: Record<string, string>
  /** Git is stopped once it has written more than this. */
  maxBytes?: number
  /** Receives the output as it arrives. The result then has none. */
  onOutput?: (chunk: Buffer, stream: 'stdout' | 'stderr') => void
  /** A file descriptor that Git reads its standard input from. */
  inputFile?: number
  /** A file descriptor that Git writes its standard output to. */
  outputFile?: number
  signal?: AbortSignal
  /** `signal` also ends processes that have left Git's group or that ignore it, and the result waits for that. */
  stopsAllGroups?: boolean
  /** With `stopsAllGroups`: does the same to what is still running when Git has ended by itself. */
  endsLeftovers?: boolean
  /** Lets Git prompt on our terminal. `signal` then stops only Git, not the processes that it has started. */
  keepsTerminal?: boolean
  /** Git reads and writes our own standard streams. Its input, if it is given any, still comes through a pipe. */
  usesTerminal?: boolean
  /** Runs Git at a lower priority. */
  lowPriority?: boolean
  /** For the built-in backend only: the command stops before its first write. */
  isDryRun?: boolean
}

export interface GitResult {
  /** Null if a signal ended it. */
  status: number | null
  stdout: Buffer
  stderr: string
  truncated: boolean
}
