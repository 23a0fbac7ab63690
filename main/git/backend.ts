import { spawnSync } from 'node:child_process'
import { tmpdir } from 'node:os'
import type { Backend } from '../../shared/model/backend'
import { isBefore, type GitVersion } from '../../shared/util/git-version'
import { ProblemError } from '../../shared/util/problem'
import type { GitResult, SpawnOptions } from './process'
import { isAppleStub } from './user-path'

const versionByPath = new Map<string | undefined, GitVersion | null>()

function askVersion(): GitVersion | null {
  if (isAppleStub(process)) return null
  const { stdout } = spawnSync('git', ['version'], { cwd: tmpdir(), encoding: 'utf8', windowsHide: true })
  const [, major, minor] = /^git version (\d+)\.(\d+)/.exec(stdout ?? '') ?? []
  return major === undefined ? null : { major: Number(major), minor: Number(minor) }
}

/** Null if there is no Git on the PATH, or a stub that only offers to install the real one. */
export function installedVersion(): GitVersion | null {
  const { PATH } = process.env
  if (!versionByPath.has(PATH)) versionByPath.set(PATH, askVersion())
  return versionByPath.get(PATH) ?? null
}

function hasUsableGit(): boolean {
  const version = installedVersion()
  return version !== null && !isBefore(version, 2, 30)
}

/** The backend that `PATHLIGHT_BACKEND` names, or else the installed Git if it is new enough. */
export function activeBackend(): Backend {
  const forced = process.env.PATHLIGHT_BACKEND
  if (forced === 'git' || forced === 'embedded') return forced
  if (forced) throw new ProblemError(`PATHLIGHT_BACKEND is '${forced}'.`, "Set it to 'git' or 'embedded', or unset it.")
  return hasUsableGit() ? 'git' : 'embedded'
}

/** Runs a command in place of a Git process, with the same arguments, output and exit status. */
export type EmbeddedBackend = (
  folder: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  options: SpawnOptions,
) => Promise<GitResult>

let embedded: EmbeddedBackend | null = null

/** Each entry point (the app, the command line, the tests' set-up) calls this before it opens a repository. */
export function setEmbeddedBackend(backend: EmbeddedBackend): void {
  embedded = backend
}

export function embeddedBackend(): EmbeddedBackend {
  if (!embedded) throw new Error('The built-in backend is needed, and setEmbeddedBackend was not called.')
  return embedded
}
