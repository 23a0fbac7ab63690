import { ensureProgram } from '../../app/runtime/system-packages'
import { REAL_SHELLS } from './shells'

/** Runs once, before any test. Where a shell cannot be installed, its tests are skipped. */
export default function installPrograms() {
  if (process.platform === 'linux') ensureProgram('git-lfs')
  for (const { program } of REAL_SHELLS) {
    try {
      ensureProgram(program)
    } catch (error) {
      console.warn(`Quoting is not checked against ${program}: ${(error as Error).message}`)
    }
  }
}
