import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { Automaton } from '../../../shared/pathspec/automaton'
import { compileWildcard } from '../../../shared/pathspec/wildcard'
import { toBytes } from '../../../shared/util/bytes'
import { Config, MAX_INCLUDE_DEPTH, includeIn, isTrue, type Setting } from '../../formats/config/config'
import { ConfigFile, normalKey, parseSettings } from '../../formats/config/file'
import { exists, readBytes, realPath } from '../../fs/sync'
import { Failure, unsupported, type Call } from '../call'
import { rewrite } from './lock'

const homeOf = (call: Call) => call.variable('HOME') ?? toBytes(homedir())

export const expandHome = (call: Call, path: string): string => path.replace(/^~(?=\/|$)/, () => homeOf(call))

/** A file such as `ignore` in the user's own Git folder. */
export const userFile = (call: Call, name: string): string =>
  `${call.variable('XDG_CONFIG_HOME') || `${homeOf(call)}/.config`}/git/${name}`

function globalFiles(call: Call): string[] {
  const named = call.variable('GIT_CONFIG_GLOBAL')
  return named === undefined ? [userFile(call, 'config'), `${homeOf(call)}/.gitconfig`] : [named]
}

/** The file that `git config --global` writes. */
export const globalFile = (call: Call): string => globalFiles(call).findLast(exists) ?? globalFiles(call).at(-1)!

function conditionHolds(call: Call, condition: string, file: string, gitDir: string | null): boolean {
  const [, kind, written = ''] = /^(gitdir|gitdir\/i|onbranch):(.*)$/s.exec(condition) ?? []
  if (!kind) throw unsupported(`your config has an include on the condition ${condition}`)
  if (gitDir === null) return false
  const rooted = expandHome(call, written).replace(/^\.(?=\/)/, () => dirname(realPath(file)))
  const pattern = kind === 'onbranch' ? written : /^(\w:)?\//.test(rooted) ? rooted : `**/${rooted}`
  const subject = kind === 'onbranch' ? /^ref: refs\/heads\/(.*)/.exec(readBytes(`${gitDir}/HEAD`) ?? '')?.[1] : gitDir
  const { steps, flaw } = compileWildcard(pattern.replace(/\/$/, '/**'), { glob: true, icase: kind === 'gitdir/i' })
  return !flaw && subject !== undefined && new Automaton(steps).matches(subject)
}

function withIncludes(call: Call, file: string, gitDir: string | null, depth = 0): Setting[] {
  if (depth > MAX_INCLUDE_DEPTH) throw new Failure(`the includes of ${file} go round in a circle`)
  return parseSettings(readBytes(file) ?? '', file).flatMap((setting) => {
    const include = includeIn(setting)
    if (!include || (include.condition && !conditionHolds(call, include.condition, file, gitDir))) return setting
    return [setting, ...withIncludes(call, resolve(dirname(file), expandHome(call, include.path)), gitDir, depth + 1)]
  })
}

function givenTo(call: Call): Setting[] {
  const numbered = Array.from({ length: Number(call.env.GIT_CONFIG_COUNT ?? 0) }, (_, at) => ({
    key: normalKey(call.variable(`GIT_CONFIG_KEY_${at}`) ?? ''),
    value: call.variable(`GIT_CONFIG_VALUE_${at}`) ?? '',
  }))
  const typed = call.settings.map((setting) => /^([^=]*)(?:=(.*))?$/s.exec(setting)!)
  return [...numbered, ...typed.map(([, key, value]) => ({ key: normalKey(key!), value: value ?? null }))]
}

/** All settings that apply, from the system's file to `-c`. `own` are the repository's files, if there is one. */
export function loadConfig(call: Call, gitDir: string | null = null, own: string[] = []): Config {
  const hasSystem = !isTrue(call.env.GIT_CONFIG_NOSYSTEM ?? '')
  const system = hasSystem ? [call.variable('GIT_CONFIG_SYSTEM') ?? '/etc/gitconfig'] : []
  const files = [...system, ...globalFiles(call), ...own]
  return new Config([...files.flatMap((file) => withIncludes(call, file, gitDir)), ...givenTo(call)])
}

export function editConfig(call: Call, path: string, edit: (file: ConfigFile) => void): void {
  call.beforeWrite()
  rewrite(realPath(path), (text) => {
    const file = new ConfigFile(text ?? '', path)
    edit(file)
    return file.text
  })
}
