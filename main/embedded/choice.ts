import { spawnSync } from 'node:child_process'
import { tmpdir } from 'node:os'
import type { Backend } from '../../shared/backend'
import { isBefore } from '../../shared/git-version'
import { ProblemError } from '../../shared/problem'
import { isAppleStub } from '../desktop/user-path'

const usableByPath = new Map<string | undefined, boolean>()

/** A `git` on the PATH may be too old, or a stub that only offers to install the real one. */
function hasUsableGit(): boolean {
  const { PATH } = process.env
  if (!usableByPath.has(PATH) && isAppleStub(process)) usableByPath.set(PATH, false)
  if (!usableByPath.has(PATH)) {
    const { stdout } = spawnSync('git', ['version'], { cwd: tmpdir(), encoding: 'utf8', windowsHide: true })
    const [, major, minor] = /^git version (\d+)\.(\d+)/.exec(stdout ?? '') ?? []
    usableByPath.set(PATH, major !== undefined && !isBefore({ major: Number(major), minor: Number(minor) }, 2, 30))
  }
  return usableByPath.get(PATH)!
}

export function activeBackend(): Backend {
  const forced = process.env.PATHLIGHT_BACKEND
  if (forced === 'git' || forced === 'embedded') return forced
  if (forced) throw new ProblemError(`PATHLIGHT_BACKEND is '${forced}'.`, "Set it to 'git' or 'embedded', or unset it.")
  return hasUsableGit() ? 'git' : 'embedded'
}
