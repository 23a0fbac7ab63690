/** Something in a repository's own files that Git would run. */
export interface NamedProgram {
  /** Changes whenever anything that the user is shown about this program does. */
  id: string
  /** Such as `core.sshcommand`, or the name of a hook. */
  setting: string
  command: string
  /** The file that names the program. Relative to the root, if it is inside the repository. */
  file: string
  /** When Git runs it, as a sentence. */
  when: string
}

export interface ProgramToJudge extends NamedProgram {
  isTrusted: boolean
}
