// The settings under which Git runs in a scratch repository.
import { isDeepStrictEqual } from 'node:util'
import { readInvocation } from '../../../shared/command/invocation'
import { Config } from '../../formats/config/config'
import { activeBackend } from '../backend'
import { isGitFrom } from '../version'
import { readConfig } from '../config/config'
import { Git } from '../git'
import type { GitResult, SpawnOptions } from '../process'

/**
 * These keep a rehearsal from running hooks, starting a daemon or tidying up, make the copied files look unchanged, and
 * leave out work that only pays in a repository that is kept.
 */
const OVERRIDES = [
  'core.hooksPath=/dev/null',
  // Before 2.35.2, `false` would be the name of a program.
  'core.fsmonitor=',
  'core.untrackedCache=false',
  'core.splitIndex=false',
  'core.checkStat=minimal',
  'core.trustctime=false',
  'core.logAllRefUpdates=true',
  'core.fsync=none',
  'core.looseCompression=1',
  'core.longPaths=true',
  'core.quotePath=false',
  'index.sparse=false',
  'index.skipHash=true',
  'color.ui=false',
  'commit.gpgSign=false',
  'gc.auto=0',
  'maintenance.auto=false',
  'fetch.writeCommitGraph=false',
  'lfs.storage=lfs',
  'pathlight.rehearsal=true',
]

// prettier-ignore
const HOOK_EVENTS = [
  'applypatch-msg', 'pre-applypatch', 'post-applypatch', 'pre-commit', 'pre-merge-commit', 'prepare-commit-msg', 'commit-msg',
  'post-commit', 'pre-rebase', 'post-checkout', 'post-merge', 'post-rewrite', 'post-index-change', 'reference-transaction',
]

/** These say where a repository is, or count only outside its own config. */
const NOT_INHERITED = /^(include(if)?|hook|extensions|safe)\.|^core\.(worktree|bare|repositoryformatversion)$/

/** Git, with `overrides` on top of every other setting. Git passes them on to the processes that it starts. */
export class ScratchGit extends Git {
  constructor(
    folder: string,
    env: Record<string, string>,
    readonly overrides: readonly string[] = OVERRIDES,
  ) {
    super(folder, env)
  }

  override spawn(args: readonly string[], options?: SpawnOptions): Promise<GitResult> {
    const { name, nameAt } = readInvocation(['git', ...args])
    // `git config` starts nothing, and would list the overrides.
    const settings = name === 'config' ? [] : this.overrides.flatMap((setting) => ['-c', setting])
    return super.spawn(args.toSpliced(nameAt - 1, 0, ...settings), options)
  }

  with({ folder = this.folder, env = {}, overrides = [] as readonly string[] }): ScratchGit {
    return new ScratchGit(folder, { ...this.env, ...env }, [...this.overrides, ...overrides])
  }
}

/**
 * From Git 2.54 the config can define hooks, and core.hooksPath does not stop those. Returns the settings that turn off
 * each by its name and, in a Git that allows it, by its event.
 */
export async function settingsAgainstHooks(repositories: readonly Git[]): Promise<[key: string, value: string][]> {
  if (!isGitFrom(2, 54)) return []
  const configs = await Promise.all(repositories.map(async (git) => new Config(await readConfig(git))))
  const names = configs.flatMap((config) => config.keys().flatMap((key) => /^hook\.(.*)\.event$/s.exec(key)?.[1] ?? []))
  return [...new Set([...HOOK_EVENTS, ...names])].map((name) => [`hook.${name}.enabled`, 'false'])
}

/** Unlike `-c`, the variables take a key with an equals sign, and keep the values out of the list of processes. */
export function withSettings(git: ScratchGit, settings: readonly [key: string, value: string][]): ScratchGit {
  if (activeBackend() === 'git' && !isGitFrom(2, 31))
    return new ScratchGit(git.folder, git.env, [...settings.map((setting) => setting.join('=')), ...git.overrides])
  const first = Number(git.env.GIT_CONFIG_COUNT ?? process.env.GIT_CONFIG_COUNT ?? 0)
  const variables = settings.flatMap(([key, value], at): [string, string][] => [
    [`GIT_CONFIG_KEY_${first + at}`, key],
    [`GIT_CONFIG_VALUE_${first + at}`, value],
  ])
  return git.with({ env: { ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) } })
}

/**
 * The settings that the real repository has and the scratch one lacks, because an `includeIf` names the real one's place,
 * or an included file has not been copied.
 */
export async function missingSettings(real: Config, scratch: Git): Promise<[key: string, value: string][]> {
  if (!real.keys().some((key) => /^include(if)?\./.test(key))) return []
  const found = new Config(await readConfig(scratch))
  return real.keys().flatMap((key) => {
    const [wanted, present] = [real.all(key), found.all(key)]
    if (NOT_INHERITED.test(key) || isDeepStrictEqual(wanted, present)) return []
    const values = wanted.filter((value) => !present.includes(value))
    // Where a key has one value, the last counts.
    if ((values.at(-1) ?? present.at(-1)) !== wanted.at(-1)) values.push(wanted.at(-1)!)
    return values.map((value): [string, string] => [key, value])
  })
}
