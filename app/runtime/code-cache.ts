// Compiling our scripts takes longer than running them. Chromium keeps what it has compiled; this does so for Node.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { Script } from 'node:vm'

/** V8 compiles a function at its first call, so by then it has all that a start needs. */
const KEEP_AFTER_MS = 3000
const DIGEST_BYTES = 20

type Wrapper = (module: { exports: unknown }, require: (name: string) => unknown, file: string, folder: string) => void

/** V8 notices neither damage nor another source of the same length, and would crash or run the old code. */
const digestOf = (source: Buffer, code: Buffer) => createHash('sha1').update(source).update(code).digest()

export const cacheFolderIn = (userData: string): string => join(userData, 'compiled')

/** Runs the built scripts of one folder, as `require` would. Without a usable cache it is only slower. */
export class CachedScripts {
  private readonly modules = new Map<string, { exports: unknown }>()
  private readonly require: NodeJS.Require

  constructor(
    private readonly scriptFolder: string,
    private readonly cacheFolder: string,
    private readonly later: (keep: () => void) => void = (keep) => setTimeout(keep, KEEP_AFTER_MS).unref(),
  ) {
    this.require = createRequire(join(scriptFolder, 'main.cjs'))
  }

  run(name: string): unknown {
    const known = this.modules.get(name)
    if (known) return known.exports
    const module = { exports: {} }
    this.modules.set(name, module)
    const filename = join(this.scriptFolder, name)
    const source = readFileSync(filename)
    const cachedData = this.codeFor(name, source)
    // The build leaves nothing but ASCII.
    const wrapped = `(function(module,require,__filename,__dirname){${source.toString('latin1')}\n})`
    const script = new Script(wrapped, { filename, cachedData })
    if (!cachedData || script.cachedDataRejected) this.later(() => this.keep(name, source, script))
    const require = (id: string) => (id.startsWith('./') ? this.run(basename(id)) : (this.require(id) as unknown))
    ;(script.runInThisContext() as Wrapper)(module, require, filename, this.scriptFolder)
    return module.exports
  }

  private codeFor(name: string, source: Buffer): Buffer | undefined {
    try {
      const kept = readFileSync(join(this.cacheFolder, `${name}.code`))
      const code = kept.subarray(0, -DIGEST_BYTES)
      return digestOf(source, code).equals(kept.subarray(-DIGEST_BYTES)) ? code : undefined
    } catch {
      return undefined
    }
  }

  private keep(name: string, source: Buffer, script: Script): void {
    try {
      mkdirSync(this.cacheFolder, { recursive: true, mode: 0o700 })
      for (const old of readdirSync(this.cacheFolder))
        if (!existsSync(join(this.scriptFolder, basename(old, '.code')))) rmSync(join(this.cacheFolder, old))
      const code = script.createCachedData()
      writeFileSync(join(this.cacheFolder, `${name}.code`), Buffer.concat([code, digestOf(source, code)]))
    } catch {
      // The next start tries again.
    }
  }
}
