import { ensureProgram, hasProgram } from '../../app/runtime/system-packages'

/** The shells that quoting is checked against, each with the syntax that it is given. */
export const REAL_SHELLS = Object.entries({ sh: 'posix', bash: 'posix', zsh: 'posix', fish: 'fish' } as const).map(
  ([program, shell]) => ({ program, shell, isMissing: !hasProgram(program) }),
)

/** Runs once, before any test. Where a shell cannot be installed, its tests are skipped. */
export default function installShells() {
  for (const { program } of REAL_SHELLS) {
    try {
      ensureProgram(program)
    } catch (error) {
      console.warn(`Quoting is not checked against ${program}: ${(error as Error).message}`)
    }
  }
}
