import { hasProgram } from '../../app/runtime/system-packages'

/** The shells that quoting is checked against, each with the syntax that it is given. */
export const REAL_SHELLS = Object.entries({ sh: 'posix', bash: 'posix', zsh: 'posix', fish: 'fish' } as const).map(
  ([program, shell]) => ({ program, shell, isMissing: !hasProgram(program) }),
)
