import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { toBytes } from '../../../shared/util/bytes'
import { Automaton } from '../../../shared/pathspec/automaton'
import { compileWildcard } from '../../../shared/pathspec/wildcard'
import { isTrue } from '../../git/config/config'
import { Failure, beyondUs, type Call } from '../call'
import { ConfigFile, normalKey, parseSettings, type Setting } from '../../formats/config/file'
import { exists, readBytes, realPath, rewrite } from '../../fs/sync'

export type Pair = Pick<Setting, 'key' | 'value'>

const DEEPEST_INCLUDE = 10

const homeOf = (call: Call) => call.variable('HOME') ?? toBytes(homedir())

export const expandHome = (call: Call, path: string): string => path.replace(/^~(?=\/|$)/, () => homeOf(call))

/** A file such as `ignore` in the user's own Git folder. */
export const userFile = (call: Call, name: string): string =>
  `${call.variable('XDG_CONFIG_HOME') || `${homeOf(call)}/.config`}/git/${name}`

function globalFiles(call: Call): string[] {
  const named = call.variable('GIT_CONFIG_GLOBAL')
  return named === undefined ? [userFile(call, 'config'), `${homeOf(call)}/.gitconfig`] : [named]
}

/** The one that `--global` writes. */
export const globalFile = (call: Call): string => globalFiles(call).findLast(exists) ?? globalFiles(call).at(-1)!

function holds(call: Call, condition: string, file: string, gitDir: string | null): boolean {
  const [, kind, written = ''] = /^(gitdir|gitdir\/i|onbranch):(.*)$/s.exec(condition) ?? []
  if (!kind) throw beyondUs(`your config has an include on the condition ${condition}`)
  if (gitDir === null) return false
  const rooted = expandHome(call, written).replace(/^\.(?=\/)/, () => dirname(realPath(file)))
  const pattern = kind === 'onbranch' ? written : /^(\w:)?\//.test(rooted) ? rooted : `**/${rooted}`
  const subject = kind === 'onbranch' ? /^ref: refs\/heads\/(.*)/.exec(readBytes(`${gitDir}/HEAD`) ?? '')?.[1] : gitDir
  const { steps, flaw } = compileWildcard(pattern.replace(/\/$/, '/**'), { glob: true, icase: kind === 'gitdir/i' })
  return !flaw && subject !== undefined && new Automaton(steps).matches(subject)
}

function withIncludes(call: Call, file: string, gitDir: string | null, depth = 0): Pair[] {
  if (depth > DEEPEST_INCLUDE) throw new Failure(`the includes of ${file} go round in a circle`)
  return parseSettings(readBytes(file) ?? '', file).flatMap((setting) => {
    const [isInclude, condition] = /^include(?:if\.(.*))?\.path$/s.exec(setting.key) ?? []
    if (!isInclude || !setting.value || (condition && !holds(call, condition, file, gitDir))) return setting
    return [setting, ...withIncludes(call, resolve(dirname(file), expandHome(call, setting.value)), gitDir, depth + 1)]
  })
}

function givenTo(call: Call): Pair[] {
  const numbered = Array.from({ length: Number(call.env.GIT_CONFIG_COUNT ?? 0) }, (_, at) => ({
    key: normalKey(call.variable(`GIT_CONFIG_KEY_${at}`) ?? ''),
    value: call.variable(`GIT_CONFIG_VALUE_${at}`) ?? '',
  }))
  const typed = call.settings.map((setting) => /^([^=]*)(?:=(.*))?$/s.exec(setting)!)
  return [...numbered, ...typed.map(([, key, value]) => ({ key: normalKey(key!), value: value ?? null }))]
}

export class Settings {
  private readonly last: Map<string, string | null>

  /** `own` are the repository's files, if there is one. */
  static load(call: Call, gitDir: string | null = null, own: string[] = []): Settings {
    const hasSystem = !isTrue(call.env.GIT_CONFIG_NOSYSTEM ?? '')
    const system = hasSystem ? [call.variable('GIT_CONFIG_SYSTEM') ?? '/etc/gitconfig'] : []
    const files = [...system, ...globalFiles(call), ...own]
    return new Settings([...files.flatMap((file) => withIncludes(call, file, gitDir)), ...givenTo(call)])
  }

  constructor(readonly pairs: Pair[]) {
    this.last = new Map(pairs.map(({ key, value }) => [key, value]))
  }

  get(key: string): string | undefined {
    return this.last.has(key) ? (this.last.get(key) ?? 'true') : undefined
  }

  all(key: string): string[] {
    return this.pairs.filter((pair) => pair.key === key).map(({ value }) => value ?? 'true')
  }

  flag(key: string, otherwise = false): boolean {
    return this.last.has(key) ? isTrue(this.get(key)!) : otherwise
  }

  /** The first key of this shape that is switched on. */
  findOn(shape: RegExp): string | undefined {
    return [...this.last.keys()].find((key) => shape.test(key) && this.flag(key))
  }
}

export function editConfig(call: Call, path: string, edit: (file: ConfigFile) => void): void {
  call.proceed()
  rewrite(realPath(path), (text) => {
    const file = new ConfigFile(text ?? '', path)
    edit(file)
    return file.text
  })
}
