/** Something in a repository's own files that Git would run. */
export interface NamedProgram {
  /** Changes with anything that the user is asked to judge. */
  id: string
  /** Such as `core.sshcommand`, or the name of a hook. */
  setting: string
  command: string
  /** From the root, if it is below it. */
  file: string
  /** When Git runs it, as a sentence. */
  when: string
}

export interface ProgramToJudge extends NamedProgram {
  isTrusted: boolean
}
