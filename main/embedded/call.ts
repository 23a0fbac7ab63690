// In this folder every string is bytes, as in `Bytes`: arguments, paths, ref names, messages and output.
import { needsGit } from '../../shared/model/backend'
import { asBytes, displayPath, toBytes } from '../../shared/util/bytes'
import { OptionError, parseArguments, UnknownOptionError } from '../../shared/command/options'
import type { GlobalMode } from '../../shared/pathspec/parse'
import type { OptionSpec } from '../../shared/model/verbs'

/** An error that Git would report too, with Git's exit status. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status = 128,
  ) {
    super(message)
  }
}

/** For something that Git would do, and the built-in backend cannot. */
export const unsupported = (cause: string): Error => needsGit(displayPath(asBytes(cause)))

export class DryRunEnded extends Error {}

const FLUSH_AT = 64 * 1024
const MAX_TURN_MS = 15

export type Output = (data: string, stream: 'stdout' | 'stderr') => void

/** One run of one command. */
export class Call {
  name = ''
  args: string[] = []
  /** From `-c`, each as `key=value`. */
  readonly settings: string[] = []
  readonly modes: GlobalMode[] = []
  private pending = ''
  private turnStart = performance.now()

  constructor(
    public folder: string,
    readonly env: Record<string, string | undefined>,
    readonly input: string,
    readonly signal: AbortSignal,
    /** A dry run stops before its first write. It only finds out whether the command is supported. */
    readonly isDryRun: boolean,
    private readonly output: Output,
  ) {}

  variable(name: string): string | undefined {
    const value = this.env[name]
    return value && toBytes(value)
  }

  inputRecords(end = '\n'): string[] {
    const records = this.input.split(end)
    return records.at(-1) === '' ? records.slice(0, -1) : records
  }

  print(data: string): void {
    if ((this.pending += data).length >= FLUSH_AT) this.flush()
  }

  warn(data: string): void {
    this.flush()
    this.output(data, 'stderr')
  }

  flush(): void {
    if (this.pending !== '') this.output(this.pending, 'stdout')
    this.pending = ''
  }

  /** Must be called before every write. It ends a dry run. */
  beforeWrite(): void {
    if (this.isDryRun) throw new DryRunEnded()
  }

  /** A long read calls this often, so that other calls can run and a cancel takes effect. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() - this.turnStart < MAX_TURN_MS) return
    this.flush()
    await new Promise(setImmediate)
    this.signal.throwIfAborted()
    this.turnStart = performance.now()
  }

  /** `known` lists the options, as in "all|a message|m= track=?". Any other is unsupported. */
  parse(known: string): Parsed {
    const options = known.split(/\s+/).map((word): OptionSpec => {
      const [, name = '', short, value] = /^([\w-]*)(?:\|(\w))?(=\??)?$/.exec(word)!
      return { name, short, value, valueIsOptional: value === '=?' || undefined }
    })
    try {
      return new Parsed(parseArguments({ options, unsupported: [] }, this.args))
    } catch (error) {
      if (error instanceof UnknownOptionError) throw this.lacks(error.flag)
      throw error instanceof OptionError ? new Failure(error.message, 129) : error
    }
  }

  lacks(what = ''): Error {
    return unsupported(`the built-in backend has no git ${`${this.name} ${what}`.trim()}`)
  }
}

export class Parsed {
  readonly operands: string[]
  readonly separatorAt: number | null

  constructor(private readonly parsed: ReturnType<typeof parseArguments>) {
    this.operands = parsed.operands
    this.separatorAt = parsed.separatorAt
  }

  /** False for `--no-name`. */
  get(name: string): string | boolean | undefined {
    return this.parsed.given.findLast(({ spec }) => spec.name === name)?.value
  }

  has(...names: string[]): boolean {
    return names.some((name) => (this.get(name) ?? false) !== false)
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1)
  }

  all(name: string): string[] {
    return this.parsed.given.flatMap(({ spec, value }) =>
      spec.name === name && typeof value === 'string' ? value : [],
    )
  }

  lastOf<Name extends string>(...names: Name[]): Name | undefined {
    return this.parsed.given.findLast(({ spec, value }) => value && names.includes(spec.name as Name))?.spec
      .name as Name
  }
}
