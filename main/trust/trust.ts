import * as z from 'zod'
import type { NamedProgram, ProgramToJudge } from '../../shared/ipc/trust'
import { NotTrustedError } from '../../shared/util/problem'
import { SettingsFile } from '../fs/stores/versioned-file'
import type { Location } from '../git/discover'
import { ProgramScan } from './program-scan'

/** A command can hold a password, so only its digest is kept. */
const schema = z.object({
  repositories: z.record(z.string(), z.array(z.object({ id: z.string(), setting: z.string() }))),
})
type Trusted = z.infer<typeof schema>['repositories']

/** The programs that the user has agreed to, by the id of the repository that names them. */
export class Trust {
  private readonly file: SettingsFile<{ repositories: Trusted }>
  private known: Promise<Trusted> | null = null

  constructor(path: string, onDamage?: (keptAt: string) => void) {
    this.file = new SettingsFile(path, { version: 1, schema, defaults: { repositories: {} } }, onDamage)
  }

  /** If the file cannot be read, nothing is trusted. The error is reported when the user next grants trust. */
  all(): Promise<Trusted> {
    return (this.known ??= this.file.read().then(
      ({ repositories }) => repositories,
      () => ({}),
    ))
  }

  async list(): Promise<{ root: string; settings: string[] }[]> {
    return Object.entries(await this.all()).map(([root, programs]) => ({
      root,
      settings: [...new Set(programs.map(({ setting }) => setting))],
    }))
  }

  /** Replaces the programs that are trusted in this repository. An empty list withdraws trust. */
  async set(root: string, programs: readonly NamedProgram[]): Promise<void> {
    const granted = programs.map(({ id, setting }) => ({ id, setting }))
    const { repositories } = await this.file.update(({ repositories }) => ({
      repositories: Object.fromEntries(
        Object.entries({ ...repositories, [root]: granted }).filter(([, each]) => each.length > 0),
      ),
    }))
    this.known = Promise.resolve(repositories)
  }
}

/** Decides whether Git may run in one open repository. Every read and every run asks it first. */
export class TrustCheck {
  /** Called when a read or a run was refused. */
  onRefusal: () => void = () => undefined
  private scan: ProgramScan | null = null
  /** Nested repositories that a rehearsal or a run may turn into submodules. */
  private readonly nested = new Set<string>()

  /** Without `trust`, no program is trusted. */
  constructor(
    private readonly location: Location,
    private readonly trust?: Trust,
  ) {}

  /** Every program that the repository names now. Null if all of them are trusted. */
  async programsToJudge(): Promise<ProgramToJudge[] | null> {
    const programs = this.programs()
    if (programs.length === 0) return null
    const trusted = new Set((await this.trust?.all())?.[this.location.id]?.map(({ id }) => id))
    const judged = programs.map((program) => ({ ...program, isTrusted: trusted.has(program.id) }))
    return judged.every(({ isTrusted }) => isTrusted) ? null : judged
  }

  /** Throws unless every program is trusted. The repositories at `nested` are included in this and all later checks. */
  async require(nested: readonly string[] = []): Promise<void> {
    for (const path of nested) {
      if (!this.nested.has(path)) this.scan = null
      this.nested.add(path)
    }
    if (!(await this.programsToJudge())) return
    this.onRefusal()
    throw new NotTrustedError('This repository names a program that you have not trusted yet.')
  }

  async grant(ids: readonly string[]): Promise<void> {
    await this.trust?.set(
      this.location.id,
      this.programs().filter(({ id }) => ids.includes(id)),
    )
  }

  private programs(): NamedProgram[] {
    if (!this.scan?.isCurrent()) this.scan = new ProgramScan(this.location.root, this.location.gitDir, this.nested)
    return this.scan.programs
  }
}
