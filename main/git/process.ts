// What goes into one run of Git and what comes out, on either backend.

export interface SpawnOptions {
  input?: Uint8Array | string
  env?: Record<string, string>
  /** Git is stopped once it has written more than this. */
  maxBytes?: number
  /** Takes the output as it comes, in place of collecting it. */
  onOutput?: (chunk: Buffer, stream: 'stdout' | 'stderr') => void
  /** An open file that takes the standard output. */
  outputFile?: number
  signal?: AbortSignal
  /** Git can still ask on our terminal. The signal then stops Git alone, not what it has started. */
  keepsTerminal?: boolean
  /** Runs Git at a lower priority. */
  lowPriority?: boolean
  /** Only for the embedded backend, which then stops before its first write. */
  isDryRun?: boolean
}

export interface GitResult {
  /** Null if a signal ended it. */
  status: number | null
  stdout: Buffer
  stderr: string
  truncated: boolean
}
